/* Gathers glyphs side by side, so that a line of plain text costs one blit. It is all inline, since
 * a call for each glyph would cost as much as copying it. */
#pragma once

#include "daemon/draw/chunk.h"
#include "daemon/draw/glyph.h"

enum { STRIP_SPILL = 32 }; /* columns to spare, since strip_add() writes whole longs */

/* Has `bits` NULL if memory ran out. */
static inline struct bitmap strip_new(int width, int height)
{
    return bitmap_new(width + STRIP_SPILL, height);
}

/* Glyphs must be added from left to right. */
KERNEL void strip_add(struct bitmap strip, int x, struct bitmap glyph)
{
    enum { PIECE = 24 }; /* bits that fit a long at any alignment */
    for (int done = 0; done < glyph.width; done += PIECE) {
        int from = glyph.x + done, to = x + done, rows = glyph.height;
        const uint8_t *in = bitmap_row(&glyph, 0) + (from >> 3);
        uint8_t *out = strip.bits + (to >> 3);
        if (glyph.width == 8 && (from | to) % 8 == 0) { /* as in most console fonts */
            for (; rows; rows--, in += glyph.pitch, out += strip.pitch)
                *out = *in;
            return;
        }
        uint32_t mask = ~(UINT32_MAX >> min_int(glyph.width - done, PIECE)) >> (to & 7);
        int turn = ((from & 7) - (to & 7)) & 31;
#pragma GCC unroll 4
        for (; rows; rows--, in += glyph.pitch, out += strip.pitch) {
            uint32_t bits = get32(in);
            put32(out, (uint32_t)*out << 24 | ((bits << turn | bits >> (-turn & 31)) & mask));
        }
    }
}
