/* Whole pictures with a palette, put on the screen. */
#include "client/lib/link.h"
#include "protocol/mode.h"
#include "protocol/st/planar.h"

#include <stdio.h>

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
    if (picture->planes == TRUE_COLOUR)
        return fail(linea,
                    "a linea_picture has 1, 2, 4 or 8 planes; linea_image() draws true colour");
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

int linea_draw_picture(struct linea *linea, const struct linea_picture *picture, int x, int y)
{
    enum { BAND_ROWS = 256 }; /* which fit in RAM, and in one blit, at any width and depth */
    struct mode screen;
    if (CHECK_WORDS(linea, x, y) < 0 ||
        linea_get_mode(linea, &screen.width, &screen.height, &screen.planes) < 0)
        return -1;
    if (screen.planes == TRUE_COLOUR)
        return linea_image(linea, x, y,
                           &(struct linea_image){LINEA_IMAGE_INDEX, picture->width, picture->height,
                                                 0, picture->pixels});
    if (!mode_check(screen, &linea->error) || linea_begin(linea) < 0)
        return -1;
    int left = max_int(x, 0), width = min_int(x + picture->width, screen.width) - left;
    int bottom = min_int(y + picture->height, screen.height), result = 0;
    for (int row = max_int(y, 0); !result && width > 0 && row < bottom; row += BAND_ROWS) {
        struct part band = {
            left - x, row - y, left, row, {width, min_int(bottom - row, BAND_ROWS), screen.planes}};
        struct buffer planar = pack_part(picture, band);
        uint32_t top = SCRATCH;
        result =
            link_upload(linea, &top, &planar) < 0 ? -1 : blit_part(linea, top, band, screen.width);
    }
    return linea_end(linea) < 0 ? -1 : result;
}
