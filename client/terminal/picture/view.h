/* What the user is looking at: the screen or part of its history, and the selected text. */
#pragma once

#include "client/terminal/emulator/emulator.h"

/* Lines are counted from the first that the terminal ever had, so a place stays with its text. */
struct place {
    int64_t line;
    int column;
};

/* All zero shows the screen. */
struct view {
    bool scrolled_back, has_selection;
    int64_t top;              /* the first line in sight, while scrolled back */
    struct place first, last; /* of the selection */
};

bool view_equal(const struct view *a, const struct view *b);

/* How many lines of the history are in sight or below it. */
int view_lines_back(const struct view *view, const struct emulator *emulator);

/* Negative is towards the screen. */
void view_scroll_back(struct view *view, const struct emulator *emulator, int lines);

struct place view_place(const struct view *view, const struct emulator *emulator, VTermPos at);

/* The ends may come in either order. */
void view_select(struct view *view, struct place one, struct place other);

/* Adds it as UTF-8, with a carriage return where a line ended, as if it were typed. */
void view_selected_text(const struct view *view, const struct emulator *emulator,
                        struct buffer *text);

/* One row as it is to be painted. Cells that look blank are equal to blank_cell. */
void view_row(const struct view *view, const struct emulator *emulator, int row,
              struct cell *cells);
