#include "bench/rows.h"

#include "protocol/st/layouts.h"

#include <math.h>

enum { MOST_OBJECTS = 1000, TALLEST_COLUMN = 40, LINE_LENGTH = 80, CHARACTERS = 96 };

static struct linea_point points[MOST_OBJECTS];
static struct linea_corners corners[MOST_OBJECTS];

static void swap_ink(struct linea *linea, long number)
{
    linea_set(linea, LINEA_COLOR, number & 1 ? 5 : 10);
}

/* Objects go down in columns, and start again at the left when the window is full. */
static struct linea_point grid_place(int index, int first, int step, int last)
{
    int across = (last - first) / step + 1, down = min_int(across, TALLEST_COLUMN);
    return (struct linea_point){(int16_t)(first + index / down % across * step),
                                (int16_t)(first + index % down * step)};
}

static void prepare_dots(struct linea *linea, const struct row *row)
{
    (void)linea;
    for (int i = 0; i < row->objects; i++)
        points[i] = grid_place(i, 0, 2, WINDOW);
}

static void dots(struct linea *linea, const struct row *row, long number)
{
    swap_ink(linea, number);
    linea_pixels(linea, points, (size_t)row->objects);
}

static void prepare_rects(struct linea *linea, const struct row *row)
{
    (void)linea;
    for (int i = 0; i < row->objects; i++) {
        struct linea_point at = grid_place(i, 0, row->size + 1, WINDOW - row->size);
        corners[i] = (struct linea_corners){at.x, at.y, (int16_t)(at.x + row->size - 1),
                                            (int16_t)(at.y + row->size - 1)};
    }
}

static void prepare_opaque_stipple(struct linea *linea, const struct row *row)
{
    static const uint16_t stipple[] = {0x8181, 0x4242, 0x2424, 0x1818,
                                       0x1c1c, 0x2626, 0x4343, 0xc1c1};
    linea_set_pattern(linea, stipple, COUNT_OF(stipple), 1);
    prepare_rects(linea, row);
}

static void prepare_stipple(struct linea *linea, const struct row *row)
{
    linea_set(linea, LINEA_WMODE, MODE_TRANSPARENT);
    prepare_opaque_stipple(linea, row);
}

static void rects(struct linea *linea, const struct row *row, long number)
{
    swap_ink(linea, number);
    linea_rects(linea, corners, (size_t)row->objects);
}

/* The point that lies `distance` clockwise round a square from its top left corner. */
static struct linea_point round_square(int side, int distance)
{
    int along = distance % side;
    const int places[4][2] = {{along, 0}, {side, along}, {side - along, side}, {0, side - along}};
    const int *place = places[distance / side % 4];
    return (struct linea_point){(int16_t)place[0], (int16_t)place[1]};
}

/* The two ends take turns to walk a side of the square. X leaves out a segment's last pixel, so
 * these are a pixel shorter. */
static void prepare_segments(struct linea *linea, const struct row *row)
{
    (void)linea;
    int size = row->size, margin = (size + 19) / 20;
    for (int i = 0; i < row->objects; i++) {
        int turn = i / (2 * size), phase = i % (2 * size);
        struct linea_point from = round_square(size, turn * size + max_int(phase - size, 0));
        struct linea_point to = round_square(size, (turn + 1) * size + min_int(phase, size));
        struct linea_point at = grid_place(i, margin, size, WINDOW - size - margin - 1);
        double kept = (size - 1.0) / size;
        int x = at.x + from.x, y = at.y + from.y;
        corners[i] = (struct linea_corners){(int16_t)x, (int16_t)y,
                                            (int16_t)(x + lround((to.x - from.x) * kept)),
                                            (int16_t)(y + lround((to.y - from.y) * kept))};
    }
}

static void segments(struct linea *linea, const struct row *row, long number)
{
    swap_ink(linea, number);
    linea_segments(linea, corners, (size_t)row->objects);
}

/* Turning triangles, each followed by its centre. With that as a vertex they are arrowheads. */
static void prepare_polygons(const struct row *row, double radius, int spacing)
{
    for (int i = 0; i < row->objects; i++) {
        struct linea_point centre = grid_place(i, spacing, 2 * spacing, WINDOW - spacing);
        for (int corner = 0; corner < 3; corner++) {
            double angle = M_PI * (1.75 * i / row->objects + corner * 2.0 / 3);
            points[4 * i + corner] =
                (struct linea_point){(int16_t)lround(centre.x + radius * cos(angle)),
                                     (int16_t)lround(centre.y + radius * sin(angle))};
        }
        points[4 * i + 3] = centre;
    }
}

/* Both kinds have the area of a square of the row's size. */
static void prepare_triangles(struct linea *linea, const struct row *row)
{
    (void)linea;
    double radius = row->size * pow(16.0 / 27, 0.25);
    prepare_polygons(row, radius, (int)lround(radius));
}

static void prepare_arrowheads(struct linea *linea, const struct row *row)
{
    (void)linea;
    double radius = row->size * pow(4.0 / 3, 0.25);
    prepare_polygons(row, radius, (int)radius + 1);
}

static void polygons(struct linea *linea, const struct row *row, long number)
{
    swap_ink(linea, number);
    for (int i = 0; i < row->objects; i++)
        linea_polygon(linea, points + 4 * i, row->prepare == prepare_triangles ? 3 : 4);
}

enum { GLYPH_WIDTH = 6, GLYPH_HEIGHT = 13, MARGIN = 20, LINES = 41 };

static char lines[CHARACTERS][LINE_LENGTH + 1];

/* The glyphs are noise, since their look makes no difference to the time. */
static void prepare_image_text(struct linea *linea, const struct row *row)
{
    (void)row;
    static uint8_t form[GLYPH_HEIGHT * CHARACTERS * GLYPH_WIDTH / 8];
    uint16_t offsets[CHARACTERS + 1];
    for (size_t i = 0; i < sizeof form; i++)
        form[i] = (uint8_t)(i * i * 2654435761U >> 13);
    for (int i = 0; i <= CHARACTERS; i++)
        offsets[i] = (uint16_t)(i * GLYPH_WIDTH);
    struct linea_font font = {.first = ' ',
                              .last = ' ' + CHARACTERS - 1,
                              .monospaced = 1,
                              .offsets = offsets,
                              .form = form,
                              .form_width = sizeof form / GLYPH_HEIGHT,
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
    int line = (int)(number % LINES), top = MARGIN - 11 + line * (GLYPH_HEIGHT + 1);
    linea_text(linea, MARGIN, top, lines[(number / LINES + line) % CHARACTERS]);
}

/* Copies take as long whatever they hold, but memory that was never written is not real yet. */
static void prepare_copies(struct linea *linea, const struct row *row)
{
    static uint8_t bitmap[WINDOW * (WINDOW + 15) / 8];
    (void)row;
    for (size_t i = 0; i < sizeof bitmap; i++)
        bitmap[i] = (uint8_t)(i % 13 ? 0 : i);
    linea_poke(linea, LINEA_RAM, bitmap, sizeof bitmap);
    for (int i = 0; i < WINDOW; i += 12) {
        linea_line(linea, 0, i, WINDOW - 1, i + 12);
        linea_line(linea, i, 0, i + 12, WINDOW - 1);
    }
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

typedef void copier(struct linea *linea, int size, struct linea_point from, struct linea_point to);

/* One place moves forwards through the window and one backwards, with a copy each way between
 * them before and after the second has moved. */
static void copy_four(struct linea *linea, int size, copier *copy)
{
    enum { ROOM = 480, STEP_X = 101, STEP_Y = 104 };
    static struct linea_point on, back = {ROOM, ROOM};
    copy(linea, size, on, back);
    copy(linea, size, back, on);
    if ((back.x -= STEP_X) < 0) {
        back.x = (int16_t)(ROOM - 1 - ~back.x % 7);
        if ((back.y -= STEP_Y) < 0)
            back.y = (int16_t)(ROOM - 1 - ~back.y % 7);
    }
    copy(linea, size, back, on);
    copy(linea, size, on, back);
    if ((on.x += STEP_X) > ROOM) {
        on.x %= 32;
        if ((on.y += STEP_Y) > ROOM)
            on.y %= 32;
    }
}

static void copy_area(struct linea *linea, int size, struct linea_point from, struct linea_point to)
{
    linea_copy(linea, from.x, from.y, from.x + size - 1, from.y + size - 1, to.x, to.y);
}

static int32_t screen_planes, screen_pitch;

static void copy_plane(struct linea *linea, int size, struct linea_point from,
                       struct linea_point to)
{
    struct linea_blit blit = {
        .width = size,
        .height = size,
        .planes = screen_planes,
        .fg = 10,
        .bg = 5,
        .ops = {0, 12, 3, 15},
        .source = {NULL, LINEA_RAM, from.x, from.y, 2, row_bytes(WINDOW, 1), 0},
        .target = {NULL, 0, to.x, to.y, 2 * screen_planes, screen_pitch, 2},
    };
    linea_bitblt(linea, &blit);
}

static void prepare_plane_copies(struct linea *linea, const struct row *row)
{
    linea_get(linea, LINEA_PLANES, &screen_planes);
    linea_get(linea, LINEA_WIDTH, &screen_pitch);
    prepare_copies(linea, row);
}

static void copies(struct linea *linea, const struct row *row, long number)
{
    (void)number;
    copy_four(linea, row->size, row->prepare == prepare_copies ? copy_area : copy_plane);
}

static void round_trip(struct linea *linea, const struct row *row, long number)
{
    int32_t value;
    (void)row;
    (void)number;
    linea_get(linea, LINEA_GCURX, &value);
}

/* Single Line-A calls, which x11perf has no like of. */

static void single_lines(struct linea *linea, const struct row *row, long number)
{
    swap_ink(linea, number);
    for (const struct linea_corners *at = corners; at < corners + row->objects; at++)
        linea_arbitrary_line(linea, at->x1, at->y1, at->x2, at->y2);
}

static void single_rects(struct linea *linea, const struct row *row, long number)
{
    swap_ink(linea, number);
    for (const struct linea_corners *at = corners; at < corners + row->objects; at++)
        linea_filled_rect(linea, at->x1, at->y1, at->x2, at->y2);
}

static void single_glyphs(struct linea *linea, const struct row *row, long number)
{
    swap_ink(linea, number);
    for (int i = 0; i < row->objects; i++) {
        linea_set(linea, LINEA_SOURCEX, (' ' + i % CHARACTERS) * 8);
        linea_set(linea, LINEA_DESTX, corners[i].x1);
        linea_set(linea, LINEA_DESTY, corners[i].y1);
        linea_textblt(linea, NULL);
    }
}

const struct row rows[] = {
    {"dot", 1000, 1, prepare_dots, dots},
    {"rect10", 1000, 10, prepare_rects, rects},
    {"rect100", 36, 100, prepare_rects, rects},
    {"srect100", 36, 100, prepare_stipple, rects},
    {"osrect100", 36, 100, prepare_opaque_stipple, rects},
    {"seg10", 1000, 10, prepare_segments, segments},
    {"seg100", 1000, 100, prepare_segments, segments},
    {"ftext", LINE_LENGTH, 0, prepare_text, text},
    {"fitext", LINE_LENGTH, 0, prepare_image_text, text},
    {"copywinwin100", 4, 100, prepare_copies, copies},
    {"scroll100", 1, 100, prepare_copies, scroll},
    {"copyplane100", 4, 100, prepare_plane_copies, copies},
    {"triangle100", 100, 100, prepare_triangles, polygons},
    {"complex100", 100, 100, prepare_arrowheads, polygons},
    {"prop", 1, 0, NULL, round_trip},
    {"A003", 1000, 10, prepare_segments, single_lines},
    {"A005", 1000, 10, prepare_rects, single_rects},
    {"A008", 1000, 10, prepare_rects, single_glyphs},
    {0},
};
