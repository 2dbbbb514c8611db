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

/* Eight bytes hold two pixels and the byte before them. One stays put, and the other moves up. */
KERNEL void widen_four(uint8_t *out, const uint8_t *in)
{
    typedef uint64_t halves __attribute__((vector_size(CHUNK_BYTES)));
    const uint64_t first = (uint64_t)ALL_RGB << 8, second = first << 32;
    uint64_t left, right;
    memcpy(&left, in - 1, sizeof left);
    memcpy(&right, in + 5, sizeof right);
    halves both = {left, right};
    chunk_store(out, (chunk)((both & first) | (both << 8 & second)));
}

ALSO_FOR_AVX2 static void widen_rgb(uint8_t *out, const uint8_t *in, int width)
{
    ptrdiff_t x = 1;
    store_rgb(out, get_rgb(in));
#pragma GCC unroll 2
    for (; x < (BYTE_ORDER == LITTLE_ENDIAN ? width - 4 : 0); x += 4)
        widen_four(out + TRUE_COLOUR_BYTES * x, in + 3 * x);
    for (; x < width; x++)
        store_rgb(out + TRUE_COLOUR_BYTES * x, get_rgb(in + 3 * x));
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
