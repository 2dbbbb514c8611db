/* Reading what is shown. */
#include "client/lib/link.h"
#include "protocol/mode.h"
#include "protocol/st/colour.h"
#include "protocol/st/planar.h"

#include <stdlib.h>
#include <string.h>

struct frame_part {
    struct mode mode;
    int generation, y, rows;
    const uint8_t *palette, *pixels;
};

static int read_frame(struct linea *linea, int y, int rows, struct frame_part *part)
{
    enum { HEADER_SIZE = 2 * FRAME_HEADER_WORDS };
    uint8_t range[4];
    struct problem unused;
    put32(range, (uint32_t)y << 16 | (uint32_t)rows);
    if (link_send(linea, OP_FRAME, range, sizeof range) < 0 || link_await(linea) < 0)
        return -1;
    const uint8_t *header = linea->reply.data;
    if (linea->reply.length >= HEADER_SIZE) {
        *part = (struct frame_part){{word_at(header, FRAME_WIDTH), word_at(header, FRAME_HEIGHT),
                                     word_at(header, FRAME_PLANES)},
                                    word_at(header, FRAME_GENERATION),
                                    word_at(header, FRAME_Y),
                                    word_at(header, FRAME_ROWS),
                                    header + HEADER_SIZE,
                                    NULL};
        struct mode band = {part->mode.width, part->rows, part->mode.planes};
        if (mode_check(part->mode, &unused) && part->y == min_int(y, part->mode.height) &&
            part->rows >= min_int(rows, part->y < part->mode.height) &&
            part->y + part->rows <= part->mode.height &&
            linea->reply.length ==
                HEADER_SIZE + 3 * (size_t)colours_in(band.planes) + mode_bytes(band)) {
            part->pixels = part->palette + 3 * colours_in(band.planes);
            return 0;
        }
    }
    return link_lose(linea, "it sent a frame that makes no sense");
}

static int adopt_mode(struct linea *linea, struct linea_picture *picture,
                      const struct frame_part *part)
{
    uint8_t *pixels = calloc((size_t)part->mode.width, (size_t)part->mode.height);
    if (!pixels)
        return fail(linea, "out of memory");
    free(picture->pixels);
    *picture = (struct linea_picture){part->mode.width, part->mode.height, part->mode.planes, {0},
                                      pixels,           part->generation};
    for (int i = 0; i < 1 << picture->planes; i++)
        picture->palette[i] = get_rgb(part->palette + 3 * i);
    return 0;
}

int linea_read_screen(struct linea *linea, struct linea_picture *picture, int y1, int y2)
{
    enum { LAST_ROW = LIMIT_SCREEN_SIDE - 1, MOST_RESTARTS = 16 };
    int y = picture->pixels ? clamp_int(y1, 0, LAST_ROW) : 0;
    int last = picture->pixels ? clamp_int(y2, y, LAST_ROW) : LAST_ROW, restarts = 0;
    do {
        struct frame_part part;
        if (read_frame(linea, y, last - y + 1, &part) < 0)
            return -1;
        if (part.mode.planes == TRUE_COLOUR)
            return fail(linea, "the screen is in true colour, which a linea_picture cannot hold; "
                               "use linea_read_rgb()");
        bool same_mode =
            picture->pixels &&
            mode_equal(part.mode, (struct mode){picture->width, picture->height, picture->planes});
        /* A palette that never rests is no reason to go on for ever. */
        if (!same_mode || (part.generation != picture->generation && restarts < MOST_RESTARTS)) {
            if (restarts++ > 2 * MOST_RESTARTS)
                return fail(linea, "the mode changes faster than the screen can be read");
            if (adopt_mode(linea, picture, &part) < 0)
                return -1;
            last = LAST_ROW;
            if (y) {
                y = 0;
                continue;
            }
        }
        size_t pitch = (size_t)row_bytes(picture->width, picture->planes);
        for (size_t row = 0; row < (size_t)part.rows; row++, y++)
            planar_unpack(picture->pixels + (size_t)y * (size_t)picture->width,
                          part.pixels + row * pitch, picture->width, picture->planes);
    } while (y <= min_int(last, picture->height - 1));
    return 0;
}

static void row_to_rgb(uint8_t *rgb, const struct frame_part *part, int row, int x, int width)
{
    const uint8_t *pixels = part->pixels + (ptrdiff_t)row * mode_pitch(part->mode);
    int planes = part->mode.planes, skipped = x & 15;
    if (planes == TRUE_COLOUR) {
        for (ptrdiff_t i = 0; i < width; i++)
            memcpy(rgb + 3 * i, pixels + TRUE_COLOUR_BYTES * (x + i) + 1, 3);
        return;
    }
    uint8_t values[LIMIT_SCREEN_SIDE];
    planar_unpack(values, pixels + row_bytes(x - skipped, planes), skipped + width, planes);
    for (ptrdiff_t i = 0; i < width; i++)
        memcpy(rgb + 3 * i, part->palette + 3 * values[skipped + i], 3);
}

int linea_read_rgb(struct linea *linea, int x, int y, int width, int height, uint8_t *rgb)
{
    if (CHECK_WORDS(linea, x, y, width, height) < 0)
        return -1;
    if (min_int(x, y) < 0 || min_int(width, height) < 0)
        return fail(linea, "%dx%d pixels at %d,%d are not on the screen", width, height, x, y);
    for (int row = 0; row < height;) {
        struct frame_part part;
        if (read_frame(linea, y + row, min_int(height - row, LIMIT_SCREEN_SIDE), &part) < 0)
            return -1;
        if (x + width > part.mode.width || y + height > part.mode.height)
            return fail(linea, "%dx%d pixels at %d,%d are not all on the screen, which is %dx%d",
                        width, height, x, y, part.mode.width, part.mode.height);
        for (int i = 0; i < part.rows && row < height; i++, row++)
            row_to_rgb(rgb + 3 * (size_t)row * (size_t)width, &part, i, x, width);
    }
    return 0;
}
