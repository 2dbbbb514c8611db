/* The state file's layout, as docs/state-file.md gives it. */
#pragma once

#include "daemon/state/sums.h"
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

static inline struct mode header_mode(const uint8_t *header)
{
    return (struct mode){get16(header + AT_WIDTH), get16(header + AT_HEIGHT),
                         get16(header + AT_PLANES)};
}
