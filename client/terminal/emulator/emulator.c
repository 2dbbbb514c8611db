#include "client/terminal/emulator/emulator.h"

#include "client/terminal/emulator/reflow.h"
#include "client/terminal/emulator/state_callbacks.h"

#include <stdio.h>

static void add_to_program(const char *bytes, size_t length, void *context)
{
    struct emulator *emulator = context;
    buffer_add(&emulator->to_program, bytes, length);
}

bool emulator_init(struct emulator *emulator, int columns, int rows)
{
    /* Version 0.3 keeps its table of rows at the first size, so that has to be the largest. */
    *emulator = (struct emulator){.vterm = vterm_new(MOST_CELLS_A_SIDE, MOST_CELLS_A_SIDE)};
    emulator->grid = &emulator->main;
    if (!emulator->vterm || !grid_init(&emulator->main, LEAST_COLUMNS, 1, 0)) {
        emulator_free(emulator);
        return false;
    }
    vterm_set_utf8(emulator->vterm, true);
    vterm_output_set_callback(emulator->vterm, add_to_program, emulator);
    emulator->state = vterm_obtain_state(emulator->vterm);
    vterm_state_reset(emulator->state, true);
    if (!emulator_resize(emulator, columns, rows)) {
        emulator_free(emulator);
        return false;
    }
    vterm_state_set_callbacks(emulator->state, &state_callbacks, emulator);
    emulator_reset(emulator, true);
    return true;
}

void emulator_free(struct emulator *emulator)
{
    if (emulator->vterm)
        vterm_free(emulator->vterm);
    grid_free(&emulator->main);
    grid_free(&emulator->alternate);
    buffer_free(&emulator->to_program);
    *emulator = (struct emulator){0};
}

static void drop_margins(struct emulator *emulator)
{
    emulator_obey(emulator, "\033[r\033[s");
    emulator->modes.region_top = 0;
    emulator->modes.region_end = emulator->grid->rows;
}

bool emulator_resize(struct emulator *emulator, int columns, int rows)
{
    columns = clamp_int(columns, LEAST_COLUMNS, MOST_CELLS_A_SIDE);
    rows = clamp_int(rows, 1, MOST_CELLS_A_SIDE);
    if (emulator->alternate.columns == columns && emulator->alternate.rows == rows)
        return true;
    struct grid main, alternate;
    if (!grid_init(&main, columns, rows, SCROLLBACK_LINES))
        return false;
    if (!grid_init(&alternate, columns, rows, 0)) {
        grid_free(&main);
        return false;
    }
    VTermPos cursor = emulator_cursor(emulator);
    cursor.col += emulator_is_about_to_wrap(emulator);
    reflow(&main, &emulator->main,
           emulator_on_alternate(emulator) ? &emulator->main_cursor : &cursor);
    crop(&alternate, &emulator->alternate);
    grid_free(&emulator->main);
    grid_free(&emulator->alternate);
    emulator->main = main;
    emulator->alternate = alternate;
    emulator->journal = (struct journal){.wiped = true};

    vterm_set_size(emulator->vterm, rows, columns);
    drop_margins(emulator);
    emulator_move_cursor(emulator, cursor);
    return true;
}

VTermPos emulator_cursor(const struct emulator *emulator)
{
    VTermPos cursor;
    vterm_state_get_cursorpos(emulator->state, &cursor);
    return cursor;
}

void emulator_move_cursor(struct emulator *emulator, VTermPos to)
{
    char sequence[32];
    int top = emulator->modes.origin ? emulator->modes.region_top : 0;
    snprintf(sequence, sizeof sequence, "\033[%d;%dH", max_int(to.row - top, 0) + 1, to.col + 1);
    emulator_obey(emulator, sequence);
    emulator->after_glyph = false;
}

bool emulator_is_about_to_wrap(const struct emulator *emulator)
{
    return emulator->after_glyph && emulator->last_glyph.col == emulator->grid->columns - 1;
}

void emulator_obey(struct emulator *emulator, const char *text)
{
    vterm_input_write(emulator->vterm, text, strlen(text));
}

static void add_mark(struct cell *cell, uint32_t mark)
{
    for (int i = 1; i < CELL_CHARACTERS; i++) {
        if (!cell->text[i]) {
            cell->text[i] = mark;
            return;
        }
    }
}

static void join_previous(struct emulator *emulator, uint32_t mark)
{
    VTermPos at = emulator_cursor(emulator);
    int column = emulator_is_about_to_wrap(emulator) ? emulator->last_glyph.col : at.col - 1;
    if (column < 0)
        return;
    struct line *line = grid_line(emulator->grid, at.row);
    add_mark(line_reach(line, column), mark);
    if (line_cell(line, column).style & CELL_RIGHT_HALF)
        add_mark(line_reach(line, column - 1), mark);
}

void emulator_delete_cells(struct emulator *emulator, int count)
{
    VTermPos at = emulator_cursor(emulator);
    int columns = emulator->grid->columns, room = columns - at.col;
    grid_scroll_left(emulator->grid, (VTermRect){at.row, at.row + 1, at.col, columns},
                     clamp_int(count, -room, room), emulator->pen.paper);
}

/* Programs count cells by the C library's tables, and libvterm's are older. So it is shown only a
 * stand-in of the right width. */
void emulator_put(struct emulator *emulator, uint32_t character, int width)
{
    if (!width) {
        join_previous(emulator, character);
        return;
    }
    if (width == 2 && emulator->modes.inserting && !emulator_is_about_to_wrap(emulator))
        emulator_delete_cells(emulator, -1); /* libvterm makes room for one cell only */
    emulator->character = character;
    emulator_obey(emulator, width == 2 ? "\u3000" : "\u00a0");
    emulator->character = 0;
}

void emulator_use_alternate(struct emulator *emulator, bool alternate)
{
    if (alternate == emulator_on_alternate(emulator))
        return;
    struct grid *grid = &emulator->alternate;
    grid_erase(grid, (VTermRect){0, grid->rows, 0, grid->columns}, DEFAULT_COLOUR);
    if (alternate)
        emulator->main_cursor = emulator_cursor(emulator);
    emulator->grid = alternate ? grid : &emulator->main;
    emulator->after_glyph = false;
    emulator->journal = (struct journal){.wiped = true};
}

void emulator_reset(struct emulator *emulator, bool hard)
{
    if (hard)
        emulator_use_alternate(emulator, false);
    emulator->modes = (struct emulator_modes){.region_end = emulator->grid->rows};
    emulator->after_glyph = false;
    vterm_state_reset(emulator->state, hard);
    emulator_obey(emulator, "\033[?1000l\033[?1006l"); /* which libvterm's own reset leaves */
    if (hard)
        emulator_obey(emulator, "\0337"); /* until then, the saved pen is black on black */
}

bool emulator_is_backed_up(const struct emulator *emulator)
{
    enum { MOST_UNREAD = 1 << 16 };
    return buffer_length(&emulator->to_program) >= MOST_UNREAD;
}
