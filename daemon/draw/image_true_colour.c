#include "daemon/draw/chunk.h"
#include "daemon/draw/image.h"

KERNEL void store_rgb(uint8_t *at, uint32_t rgb)
{
    uint32_t bytes = htobe32(rgb);
    memcpy(at, &bytes, sizeof bytes);
}

KERNEL void cover_pixel(uint8_t *at, uint32_t rgb, uint32_t cover)
{
    if (cover)
        store_rgb(at, cover == 255 ? rgb : blend_rgb(get32(at), rgb, cover));
}

/* Takes each pixel with the byte before it, and blanks that: a load, a mask and a store. */
static void widen_rgb(uint8_t *out, const uint8_t *in, int width)
{
    store_rgb(out, get_rgb(in));
#pragma GCC unroll 8
    for (ptrdiff_t x = 1; x < width; x++) {
        uint32_t pixel;
        memcpy(&pixel, in + 3 * x - 1, sizeof pixel);
        pixel &= htobe32(ALL_RGB);
        memcpy(out + TRUE_COLOUR_BYTES * x, &pixel, sizeof pixel);
    }
}

void image_row_true_colour(const struct form *form, const struct image_row *row,
                           const uint32_t *palette, uint32_t ink)
{
    const uint8_t *in = row->pixels;
    uint8_t *out = form_rgb(form, row->x, row->y),
            *end = form_rgb(form, row->x + row->width, row->y);
    switch (row->kind) {
    case IMAGE_INDEX:
        for (; out < end; out += TRUE_COLOUR_BYTES)
            store_rgb(out, palette[*in++]);
        break;
    case IMAGE_MASK:
        for (; out < end; out += TRUE_COLOUR_BYTES)
            cover_pixel(out, ink, *in++);
        break;
    case IMAGE_RGBA:
        for (; out < end; out += TRUE_COLOUR_BYTES, in += 4)
            cover_pixel(out, get32(in) >> 8, in[3]);
        break;
    default:
        widen_rgb(out, in, row->width);
    }
}
