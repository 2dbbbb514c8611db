/* The layout of a DEGAS file. */
#pragma once

#include "protocol/mode.h"

enum {
    SCREEN_BYTES = 32000,
    LONGEST_ROW = 160,
    PALETTE_WORDS = 16,
    DEGAS_HEADER = 2 + 2 * PALETTE_WORDS,
    DEGAS_TRAILER = 32,
    PACKED_MARK = 0x8000,
};

/* A compressed row holds one plane after another; this is where its byte n goes on the screen. */
static inline int interleaved_place(int n, struct mode mode)
{
    int plane = n / (mode.width / 8), byte = n % (mode.width / 8);
    return byte / 2 * 2 * mode.planes + 2 * plane + byte % 2;
}
