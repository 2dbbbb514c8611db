/* One place on the terminal's screen. */
#pragma once

#include "base/basics.h"

#include <string.h>

/* A colour as a program asked for it: one of these, with its number or its RGB in the low bits. */
enum {
    DEFAULT_COLOUR = 0,
    NUMBERED_COLOUR = 1 << 24,
    RGB_COLOUR = 1 << 25,
    COLOUR_BITS = 0xffffff
};

enum cell_style {
    CELL_BOLD = 1 << 0,
    CELL_FAINT = 1 << 1,
    CELL_ITALIC = 1 << 2,
    CELL_UNDERLINED = 1 << 3,
    CELL_STRUCK = 1 << 4,
    CELL_REVERSED = 1 << 5,
    CELL_CONCEALED = 1 << 6,
    CELL_LEFT_HALF = 1 << 7, /* both halves of a wide character hold its text */
    CELL_RIGHT_HALF = 1 << 8,
    CELL_OVERDRAWN = 1 << 9, /* its pixels may be another's, so any change repaints it */
    CELL_HALVES = CELL_LEFT_HALF | CELL_RIGHT_HALF,
};

enum { CELL_CHARACTERS = 4 };

struct cell {
    uint32_t text[CELL_CHARACTERS]; /* a character, its combining marks, and then zeros */
    uint32_t ink, paper, style;
};

static const struct cell blank_cell = {.text = {' '}};

static inline bool cell_equal(const struct cell *a, const struct cell *b)
{
    return memcmp(a, b, sizeof *a) == 0;
}

static inline bool cell_is_space(const struct cell *cell)
{
    return cell->text[0] == ' ' && !cell->text[1];
}

static inline void cells_fill(struct cell *cells, int count, struct cell with)
{
    for (int i = 0; i < count; i++)
        cells[i] = with;
}
