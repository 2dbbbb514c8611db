/* Whole pictures to and from the screen. */
#include "client/lib/link.h"
#include "protocol/mode.h"
#include "protocol/st/colour.h"
#include "protocol/st/planar.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The part of a picture that lands on the screen. */
struct part {
    int from_x, from_y, to_x, to_y;
    struct mode size;
};

static struct buffer pack_part(const struct linea_picture *picture, struct part part)
{
    struct buffer planar = {0};
    uint8_t *row = buffer_extend(&planar, mode_bytes(part.size));
    for (int y = 0; row && y < part.size.height;
         y++, row += row_bytes(part.size.width, part.size.planes))
        planar_pack(
            row, picture->pixels + (size_t)(part.from_y + y) * (size_t)picture->width + part.from_x,
            part.size.width, part.size.planes);
    return planar;
}

static int blit_part(struct linea *linea, uint32_t address, struct part part, int screen_width)
{
    enum { SOURCE_ONLY = 3 };
    int planes = part.size.planes;
    struct linea_blit blit = {
        .width = part.size.width,
        .height = part.size.height,
        .planes = planes,
        .ops = {SOURCE_ONLY},
        .source = {NULL, address, 0, 0, 2 * planes, row_bytes(part.size.width, planes), 2},
        .target = {NULL, 0, part.to_x, part.to_y, 2 * planes, row_bytes(screen_width, planes), 2},
    };
    return linea_bitblt(linea, &blit);
}

/* The pixels go to RAM first if they fit, so that the change itself is a few small requests. */
int linea_show_picture(struct linea *linea, const struct linea_picture *picture)
{
    struct part whole = {.size = {picture->width, picture->height, picture->planes}};
    if (!mode_check(whole.size, &linea->error))
        return -1;
    char name[48];
    snprintf(name, sizeof name, "%dx%dx%d", picture->width, picture->height, picture->planes);
    struct buffer planar = pack_part(picture, whole);
    uint32_t top = SCRATCH;
    bool uploaded = planar.failed || buffer_length(&planar) <= top - LINEA_RAM;
    bool failed = (uploaded && (link_upload(linea, &top, &planar) < 0 || linea_flush(linea) < 0)) ||
                  linea_begin(linea) < 0 || linea_mode(linea, name) < 0 ||
                  linea_set_palette(linea, 0, picture->palette, (size_t)1 << picture->planes) < 0 ||
                  (uploaded ? blit_part(linea, top, whole, picture->width)
                            : linea_poke(linea, LINEA_SCREEN, buffer_bytes(&planar),
                                         buffer_length(&planar))) < 0 ||
                  linea_end(linea) < 0;
    buffer_free(&planar);
    return failed ? -1 : 0;
}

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
            linea->reply.length == HEADER_SIZE + (3U << band.planes) + mode_bytes(band)) {
            part->pixels = part->palette + (3 << band.planes);
            return 0;
        }
    }
    return link_lose(linea, "it sent a frame that makes no sense");
}

int linea_draw_picture(struct linea *linea, const struct linea_picture *picture, int x, int y)
{
    enum { BAND_ROWS = 256 }; /* which fit in RAM, and in one blit, at any width and depth */
    struct frame_part screen;
    if (CHECK_WORDS(linea, x, y) < 0 || read_frame(linea, 0, 0, &screen) < 0 ||
        linea_begin(linea) < 0)
        return -1;
    int left = max_int(x, 0), width = min_int(x + picture->width, screen.mode.width) - left;
    int bottom = min_int(y + picture->height, screen.mode.height), result = 0;
    for (int row = max_int(y, 0); !result && width > 0 && row < bottom; row += BAND_ROWS) {
        struct part band = {left - x,
                            row - y,
                            left,
                            row,
                            {width, min_int(bottom - row, BAND_ROWS), screen.mode.planes}};
        struct buffer planar = pack_part(picture, band);
        uint32_t top = SCRATCH;
        result = link_upload(linea, &top, &planar) < 0
                     ? -1
                     : blit_part(linea, top, band, screen.mode.width);
    }
    return linea_end(linea) < 0 ? -1 : result;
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
