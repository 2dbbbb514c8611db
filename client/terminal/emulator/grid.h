/* A screenful of cells, and the lines that have scrolled off its top. */
#pragma once

#include "client/terminal/emulator/cell.h"

#include <vterm.h>

struct line {
    struct cell *cells;
    int length;   /* the cells from here on are blank, whatever they hold */
    bool wrapped; /* its text goes on in the next line */
};

struct grid {
    int columns, rows;
    struct line *lines; /* the screen's, and then a ring of those that have left it */
    struct cell *cells; /* of all the lines */
    int history_limit, history_length;
    int64_t scrolled_off; /* lines, ever; so row + scrolled_off names a line for good */
};

bool grid_init(struct grid *grid, int columns, int rows, int history_limit);
void grid_free(struct grid *grid);

/* Rows from -history_length to -1 are the history. */
struct line *grid_line(const struct grid *grid, int row);

/* What is to be seen there: half of a wide character that has lost the other is a space. */
struct cell line_cell(const struct line *line, int column);

/* For writing. */
struct cell *line_reach(struct line *line, int column);

void grid_erase(struct grid *grid, VTermRect area, uint32_t paper);

/* Move an area's cells, and erase those left free. A negative count is the other way. */
void grid_scroll_up(struct grid *grid, VTermRect area, int count, uint32_t paper);
void grid_scroll_left(struct grid *grid, VTermRect area, int count, uint32_t paper);

/* Keeps the top row in the history, and leaves it blank. */
void grid_save_top_row(struct grid *grid);
