/* The state file's layout and sums, as docs/state-file.md gives them. */
#pragma once

#include "base/basics.h"
#include "protocol/mode.h"
#include "protocol/quota.h"
#include "protocol/st/colour.h"

#include <string.h>

enum { STATE_VERSION = 1, NAME_SIZE = LIMIT_FONT_NAME + 1, FONT_RECORD = NAME_SIZE + 4 };

enum state_header {
    AT_VERSION = 8,
    AT_WIDTH = 12,
    AT_HEIGHT = 14,
    AT_PLANES = 16,
    AT_WRITING = 18, /* the pixels are being rewritten, so their sum does not hold */
    AT_FONTS_SIZE = 20,
    AT_FONTS_SUM = 24,
    AT_PIXELS_SUM = 28,
    AT_PALETTE = 32,
    AT_HEADER_SUM = AT_PALETTE + 3 * PALETTE_SIZE,
    HEADER_SIZE = AT_HEADER_SUM + 4,
};

/* Every step is reversible, so a change to any one long always changes the sum. */
static inline uint32_t checksum(uint32_t sum, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i += 4) {
        uint8_t last[4] = {0};
        sum = (sum ^ get32(size - i >= 4 ? bytes + i : memcpy(last, bytes + i, size - i))) *
              0x9e3779b1U;
        sum ^= sum >> 15;
    }
    return sum;
}

/* The pixels' sum adds up those of the rows, so it can follow a change to a few. */
static inline uint32_t row_sum(const uint8_t *pixels, size_t pitch, int y)
{
    return checksum((uint32_t)y + 1, pixels + (size_t)y * pitch, pitch);
}

static inline uint32_t pixels_sum(const uint8_t *pixels, struct mode mode)
{
    uint32_t sum = 0;
    for (int y = 0; y < mode.height; y++)
        sum += row_sum(pixels, (size_t)mode_pitch(mode), y);
    return sum;
}

static inline struct mode header_mode(const uint8_t *header)
{
    return (struct mode){get16(header + AT_WIDTH), get16(header + AT_HEIGHT),
                         get16(header + AT_PLANES)};
}
