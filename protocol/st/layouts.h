/* Byte offsets in the blocks that TOS keeps in memory. Both ends of the socket build them. */
#pragma once

#include "base/basics.h"

enum font_header {
    FONT_ID = 0,
    FONT_POINTS = 2,
    FONT_NAME = 4,
    FONT_FIRST = 36,
    FONT_LAST = 38,
    FONT_TOP = 40,
    FONT_ASCENT = 42,
    FONT_HALF = 44,
    FONT_DESCENT = 46,
    FONT_BOTTOM = 48,
    FONT_WIDEST_CHARACTER = 50,
    FONT_WIDEST_CELL = 52,
    FONT_LEFT_OFFSET = 54,
    FONT_RIGHT_OFFSET = 56,
    FONT_THICKEN = 58,
    FONT_UNDERLINE = 60,
    FONT_LIGHTEN = 62,
    FONT_SKEW = 64,
    FONT_FLAGS = 66,
    FONT_HORIZONTAL_TABLE = 68,
    FONT_OFFSET_TABLE = 72,
    FONT_FORM = 76,
    FONT_FORM_WIDTH = 80,
    FONT_FORM_HEIGHT = 82,
    FONT_NEXT = 84,
    FONT_HEADER_SIZE = 88,
    FONT_NAME_SIZE = 32,
};

enum font_flags {
    FONT_IS_SYSTEM = 1,
    FONT_HAS_HORIZONTAL_TABLE = 2,
    FONT_IS_BIG_ENDIAN = 4,
    FONT_IS_MONOSPACED = 8,
    FONT_IS_COMPRESSED = 0x20,
};

enum bitblt_block {
    BLT_WIDTH = 0,
    BLT_HEIGHT = 2,
    BLT_PLANES = 4,
    BLT_FG = 6,
    BLT_BG = 8,
    BLT_OPS = 10,
    BLT_SOURCE = 14,
    BLT_TARGET = 28,
    BLT_PATTERN = 42,
    BLT_PATTERN_NEXT_LINE = 46,
    BLT_PATTERN_NEXT_PLANE = 48,
    BLT_PATTERN_MASK = 50,
    BLT_SIZE = 52,
};

/* From BLT_SOURCE or BLT_TARGET. */
enum bitblt_side {
    SIDE_X = 0,
    SIDE_Y = 2,
    SIDE_FORM = 4,
    SIDE_NEXT_WORD = 8,
    SIDE_NEXT_LINE = 10,
    SIDE_NEXT_PLANE = 12,
};

enum mfdb {
    MFDB_ADDRESS = 0,
    MFDB_WIDTH = 4,
    MFDB_HEIGHT = 6,
    MFDB_WORDS = 8,
    MFDB_PLANES = 12,
    MFDB_SIZE = 14,
    CONTRL_SOURCE = 14,
    CONTRL_TARGET = 18,
};

/* A mouse form has the same header, but all its mask words come before its image words. */
enum sprite_block {
    SPRITE_HOT_X = 0,
    SPRITE_HOT_Y = 2,
    SPRITE_FORMAT = 4,
    SPRITE_BG = 6,
    SPRITE_FG = 8,
    SPRITE_ROWS = 10,
    SPRITE_SIZE = 74,
    SPRITE_SIDE = 16,
};

enum save_block {
    SAVE_ROWS = 0,
    SAVE_ADDRESS = 2,
    SAVE_STATUS = 6,
    SAVE_WORDS = 8,
    SAVE_BYTES_PER_PLANE = 64,
    SAVE_VALID = 1,
    SAVE_TWO_WORDS = 2,
    SAVE_TRUE_COLOUR = 4,
    LARGEST_SAVE_BLOCK = SAVE_WORDS + 32 * SAVE_BYTES_PER_PLANE,
};

enum { WORK_FILL_COLOUR = 30, PATTERN_PLANE_BYTES = 32 };

/* The words of DEV_TAB and INQ_TAB that depend on the mode. */
enum {
    VDI_TABLE_WORDS = 45,
    DEV_TAB_LAST_X = 0,
    DEV_TAB_LAST_Y = 1,
    DEV_TAB_PIXEL_WIDTH = 3, /* in microns */
    DEV_TAB_COLOURS = 13,
    DEV_TAB_HAS_COLOUR = 35,
    DEV_TAB_PALETTE_RANGE = 39,
    INQ_TAB_BACKGROUNDS = 1,
    INQ_TAB_PLANES = 4,
    INQ_TAB_HAS_PALETTE = 5,
};

enum text_style {
    STYLE_THICKEN = 1,
    STYLE_LIGHTEN = 2,
    STYLE_SKEW = 4,
    STYLE_UNDERLINE = 8,
    STYLE_OUTLINE = 16,
};

enum write_mode { MODE_REPLACE, MODE_TRANSPARENT, MODE_XOR, MODE_REVERSE, WRITE_MODES };

/* The bytes [low, high) around a form's base that a blit touches. */
struct extent {
    int64_t low, high;
};

static inline void extent_spread(struct extent *extent, int64_t first, int64_t last, int64_t stride)
{
    extent->low += (stride < 0 ? last : first) * stride;
    extent->high += (stride < 0 ? first : last) * stride;
}

static inline struct extent extent_of(int x, int y, int width, int height, int planes,
                                      int64_t next_word, int64_t next_line, int64_t next_plane)
{
    struct extent extent = {0, 2};
    extent_spread(&extent, x >> 4, (x + width - 1) >> 4, next_word);
    extent_spread(&extent, y, y + height - 1, next_line);
    extent_spread(&extent, 0, planes - 1, next_plane);
    return extent;
}

/* The same for a BitBlt pattern, over the target rows from `y`. */
static inline struct extent pattern_extent(int y, int height, int planes, int next_line,
                                           int next_plane, int mask)
{
    struct extent extent = {INT64_MAX, INT64_MIN};
    for (int64_t row = y; row < y + height; row++) {
        int64_t offset = row * next_line & mask;
        extent.low = offset < extent.low ? offset : extent.low;
        extent.high = offset + 2 > extent.high ? offset + 2 : extent.high;
    }
    extent_spread(&extent, 0, planes - 1, next_plane);
    return extent;
}
