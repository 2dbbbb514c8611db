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

static int adopt_mode_and_palette(struct linea *linea, const struct linea_picture *picture)
{
    char name[48];
    snprintf(name, sizeof name, "%dx%dx%d", picture->width, picture->height, picture->planes);
    if (linea_mode(linea, name) < 0)
        return -1;
    return linea_set_palette(linea, 0, picture->palette, (size_t)1 << picture->planes);
}

/* The pixels go to RAM first, so that the change itself is a few small requests. */
static int show_through_ram(struct linea *linea, const struct linea_picture *picture,
                            struct part whole, struct buffer *planar)
{
    uint32_t top = SCRATCH;
    if (link_upload(linea, &top, planar) < 0 || linea_flush(linea) < 0 || linea_begin(linea) < 0 ||
        adopt_mode_and_palette(linea, picture) < 0 ||
        blit_part(linea, top, whole, picture->width) < 0)
        return -1;
    return linea_end(linea);
}

static int show_directly(struct linea *linea, const struct linea_picture *picture,
                         const struct buffer *planar)
{
    if (linea_begin(linea) < 0 || adopt_mode_and_palette(linea, picture) < 0 ||
        linea_poke(linea, LINEA_SCREEN, buffer_bytes(planar), buffer_length(planar)) < 0)
        return -1;
    return linea_end(linea);
}

int linea_show_picture(struct linea *linea, const struct linea_picture *picture)
{
    struct part whole = {.size = {picture->width, picture->height, picture->planes}};
    if (!mode_check(whole.size, &linea->error))
        return -1;
    if (picture->planes == TRUE_COLOUR)
        return fail(linea,
                    "a linea_picture has 1, 2, 4 or 8 planes; linea_image() draws true colour");
    struct buffer planar = pack_part(picture, whole);
    if (planar.failed)
        return fail(linea, "out of memory");
    int result = buffer_length(&planar) <= SCRATCH - LINEA_RAM
                     ? show_through_ram(linea, picture, whole, &planar)
                     : show_directly(linea, picture, &planar);
    buffer_free(&planar);
    return result;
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
