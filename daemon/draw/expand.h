/* Painting true-colour pixels from bits: those of a pattern, or of a one-plane source. */
#pragma once

#include "daemon/draw/chunk.h"

enum {
    PIXELS_PER_CHUNK = CHUNK_BYTES / TRUE_COLOUR_BYTES,
    WORD_PIXEL_BYTES = 16 * TRUE_COLOUR_BYTES
};

/* All ones in each of four pixels whose bit is set. The leftmost has bit 3. */
KERNEL chunk chunk_of_bits(unsigned bits)
{
    enum { X = 0xffff }; /* a pixel is two lanes */
    static const chunk masks[16] = {
        {0, 0, 0, 0, 0, 0, 0, 0}, {0, 0, 0, 0, 0, 0, X, X}, {0, 0, 0, 0, X, X, 0, 0},
        {0, 0, 0, 0, X, X, X, X}, {0, 0, X, X, 0, 0, 0, 0}, {0, 0, X, X, 0, 0, X, X},
        {0, 0, X, X, X, X, 0, 0}, {0, 0, X, X, X, X, X, X}, {X, X, 0, 0, 0, 0, 0, 0},
        {X, X, 0, 0, 0, 0, X, X}, {X, X, 0, 0, X, X, 0, 0}, {X, X, 0, 0, X, X, X, X},
        {X, X, X, X, 0, 0, 0, 0}, {X, X, X, X, 0, 0, X, X}, {X, X, X, X, X, X, 0, 0},
        {X, X, X, X, X, X, X, X},
    };
    return masks[bits & 15];
}

/* Masks the first `count` pixels of a chunk, which is 1 to 4. */
KERNEL chunk first_pixels(int count)
{
    return chunk_of_bits(0xf0U >> count);
}

KERNEL void expand_chunk(uint8_t *at, unsigned bits, const struct rop *rop, bool opaque)
{
    struct stroke stroke = rop_stroke(rop, chunk_of_bits(bits));
    chunk_store(at, opaque ? stroke.flip : (chunk_load(at) & ~stroke.clear) ^ stroke.flip);
}

/* Paints 16 pixels, the first from the word's top bit. */
KERNEL void expand_word(uint8_t *at, unsigned word, const struct rop *rop, bool opaque)
{
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++)
        expand_chunk(at + i * CHUNK_BYTES, word >> (12 - 4 * i), rop, opaque);
}

/* The same for the first `count`, which is below 16. */
KERNEL void expand_part(uint8_t *at, unsigned word, int count, const struct rop *rop, bool opaque)
{
    for (; count >= PIXELS_PER_CHUNK; count -= PIXELS_PER_CHUNK, at += CHUNK_BYTES, word <<= 4)
        expand_chunk(at, word >> 12, rop, opaque);
    if (count)
        stroke_apply(at, rop_stroke(rop, chunk_of_bits(word >> 12)), first_pixels(count));
}

/* Row y of a pattern, turned so that its top bit is for pixel x. */
KERNEL uint16_t pattern_from(const struct pattern *pattern, int x, int y)
{
    return pattern->base ? rotate_left16(get16(pattern_word(pattern, y, 0)), x) : 0xffff;
}
