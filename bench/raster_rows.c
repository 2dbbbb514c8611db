/* The rows that draw text, copy, and put images. */
#include "bench/rows.h"
#include "protocol/st/layouts.h"

#include <string.h>

enum { GLYPH_WIDTH = 6, GLYPH_HEIGHT = 13, ASCENT = 11, MARGIN = 20 };
enum { LINE_LENGTH = 80, LINES = 41, CHARACTERS = 96 };

uint8_t material[WINDOW][WINDOW];

static char lines[CHARACTERS][LINE_LENGTH + 1];

static int top_of_line(int line)
{
    return MARGIN - ASCENT + line * (GLYPH_HEIGHT + 1);
}

static void put_bit(uint8_t *row, int x, int bit)
{
    row[x / 8] |= (uint8_t)(bit << (7 - x % 8));
}

/* Each line of the material starts one character later, so 17 of them show all. */
static void prepare_image_text(struct linea *linea, const struct row *row)
{
    (void)row;
    static uint8_t form[GLYPH_HEIGHT][CHARACTERS * GLYPH_WIDTH / 8];
    uint16_t offsets[CHARACTERS + 1];
    for (int x = 0; x < CHARACTERS * GLYPH_WIDTH; x++) {
        int line = max_int(x / GLYPH_WIDTH - (LINE_LENGTH - 1), 0);
        for (int y = 0; y < GLYPH_HEIGHT; y++)
            put_bit(form[y], x, material[top_of_line(line) + y][MARGIN + x - line * GLYPH_WIDTH]);
    }
    for (int i = 0; i <= CHARACTERS; i++)
        offsets[i] = (uint16_t)(i * GLYPH_WIDTH);
    struct linea_font font = {.first = ' ',
                              .last = ' ' + CHARACTERS - 1,
                              .monospaced = 1,
                              .offsets = offsets,
                              .form = *form,
                              .form_width = sizeof *form,
                              .height = GLYPH_HEIGHT};
    linea_load_font(linea, &font, "6x13");
    linea_set_name(linea, LINEA_FONT, "6x13");
    for (int line = 0; line < CHARACTERS; line++)
        for (int i = 0; i < LINE_LENGTH; i++)
            lines[line][i] = (char)(' ' + (line + i) % CHARACTERS);
}

static void prepare_text(struct linea *linea, const struct row *row)
{
    linea_set(linea, LINEA_WMODE, MODE_TRANSPARENT);
    prepare_image_text(linea, row);
}

static void text(struct linea *linea, const struct row *row, long number)
{
    (void)row;
    int line = (int)(number % LINES);
    linea_text(linea, MARGIN, top_of_line(line), lines[(number / LINES + line) % CHARACTERS]);
}

static uint8_t photo[WINDOW][WINDOW][3];

static void prepare_images(struct linea *linea, const struct row *row)
{
    (void)linea;
    (void)row;
    for (int y = 0; y < WINDOW; y++)
        for (int x = 0; x < WINDOW; x++)
            memset(photo[y][x], material[y][x] ? 0 : 255, sizeof photo[y][x]);
}

static void put_image(struct linea *linea, int size, struct linea_point from, struct linea_point to)
{
    struct linea_image image = {LINEA_IMAGE_RGB, size, size, sizeof *photo, photo[from.y][from.x]};
    linea_image(linea, to.x, to.y, &image);
}

static void prepare_copies(struct linea *linea, const struct row *row)
{
    prepare_images(linea, row);
    put_image(linea, WINDOW, (struct linea_point){0, 0}, (struct linea_point){0, 0});
}

static void copy_area(struct linea *linea, int size, struct linea_point from, struct linea_point to)
{
    linea_copy(linea, from.x, from.y, from.x + size - 1, from.y + size - 1, to.x, to.y);
}

static int32_t screen_planes, screen_pitch;

static void prepare_plane_copies(struct linea *linea, const struct row *row)
{
    (void)row;
    static uint8_t bitmap[WINDOW][(WINDOW + 15) / 16 * 2];
    for (int y = 0; y < WINDOW; y++)
        for (int x = 0; x < WINDOW; x++)
            put_bit(bitmap[y], x, material[y][x]);
    linea_poke(linea, LINEA_RAM, bitmap, sizeof bitmap);
    linea_get(linea, LINEA_PLANES, &screen_planes);
    linea_get(linea, LINEA_WIDTH, &screen_pitch);
}

static void copy_plane(struct linea *linea, int size, struct linea_point from,
                       struct linea_point to)
{
    struct linea_blit blit = {
        .width = size,
        .height = size,
        .planes = screen_planes,
        .fg = BLACK,
        .bg = WHITE,
        .ops = {0, 12, 3, 15},
        .source = {NULL, LINEA_RAM, from.x, from.y, 2, row_bytes(WINDOW, 1), 0},
        .target = {NULL, 0, to.x, to.y, 2 * screen_planes, screen_pitch, 2},
    };
    linea_bitblt(linea, &blit);
}

/* Up by a line of text. The columns of squares drift, to meet every alignment. */
static void scroll(struct linea *linea, const struct row *row, long number)
{
    static int x, y, left, top;
    int size = row->size;
    (void)number;
    linea_copy(linea, x, y + GLYPH_HEIGHT, x + size - 1, y + GLYPH_HEIGHT + size - 1, x, y);
    y += size;
    if (y + size + GLYPH_HEIGHT <= WINDOW)
        return;
    top = top + GLYPH_HEIGHT < size ? top + GLYPH_HEIGHT : 0;
    left = top ? left : (left + 1) % size;
    x = x + 2 * size <= WINDOW ? x + size : left;
    y = top;
}

/* One place moves forwards through the window and one backwards, which a repetition uses both
 * before and after it has moved. */
struct places {
    struct linea_point on, back, moved_back;
};

static struct places next_places(int size, long number)
{
    static struct linea_point on, back;
    const int16_t room = (int16_t)((WINDOW - size) & ~31);
    const int step_x = (size & ~3) + 1, step_y = step_x + 3;
    if (!number)
        back = (struct linea_point){room, room};
    struct places places = {on, back};
    if ((back.x = (int16_t)(back.x - step_x)) < 0) {
        back.x = (int16_t)(room - 1 - ~back.x % 7);
        if ((back.y = (int16_t)(back.y - step_y)) < 0)
            back.y = (int16_t)(room - 1 - ~back.y % 7);
    }
    if ((on.x = (int16_t)(on.x + step_x)) > room) {
        on.x %= 32;
        if ((on.y = (int16_t)(on.y + step_y)) > room)
            on.y %= 32;
    }
    places.moved_back = back;
    return places;
}

static void copies(struct linea *linea, const struct row *row, long number)
{
    void (*copy)(struct linea *, int, struct linea_point, struct linea_point) =
        row->prepare == prepare_copies ? copy_area : copy_plane;
    struct places at = next_places(row->size, number);
    copy(linea, row->size, at.on, at.back);
    copy(linea, row->size, at.back, at.on);
    copy(linea, row->size, at.moved_back, at.on);
    copy(linea, row->size, at.on, at.moved_back);
}

static void images(struct linea *linea, const struct row *row, long number)
{
    struct places at = next_places(row->size, number);
    put_image(linea, row->size, at.on, at.back);
    put_image(linea, row->size, at.back, at.on);
    put_image(linea, row->size, at.moved_back, at.moved_back);
    put_image(linea, row->size, at.on, at.moved_back);
}

const struct row raster_rows[] = {
    {"ftext", LINE_LENGTH, 0, prepare_text, text},
    {"fitext", LINE_LENGTH, 0, prepare_image_text, text},
    {"copywinwin100", 4, 100, prepare_copies, copies},
    {"scroll100", 1, 100, prepare_copies, scroll},
    {"copyplane100", 4, 100, prepare_plane_copies, copies},
    {"putimage100", 4, 100, prepare_images, images},
    {"putimage500", 4, 500, prepare_images, images},
    {0},
};
