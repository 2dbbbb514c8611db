#include "client/terminal/picture/view.h"

#include "base/unicode.h"

static bool is_same_place(struct place a, struct place b)
{
    return a.line == b.line && a.column == b.column;
}

bool view_equal(const struct view *a, const struct view *b)
{
    return a->scrolled_back == b->scrolled_back && (!a->scrolled_back || a->top == b->top) &&
           a->has_selection == b->has_selection &&
           (!a->has_selection ||
            (is_same_place(a->first, b->first) && is_same_place(a->last, b->last)));
}

int view_lines_back(const struct view *view, const struct emulator *emulator)
{
    const struct grid *grid = emulator->grid;
    int64_t back = view->scrolled_back ? grid->scrolled_off - view->top : 0;
    return back > grid->history_length ? grid->history_length : back < 0 ? 0 : (int)back;
}

void view_scroll_back(struct view *view, const struct emulator *emulator, int lines)
{
    const struct grid *grid = emulator->grid;
    int back = clamp_int(view_lines_back(view, emulator) + lines, 0, grid->history_length);
    view->scrolled_back = back > 0;
    view->top = grid->scrolled_off - back;
}

struct place view_place(const struct view *view, const struct emulator *emulator, VTermPos at)
{
    return (struct place){emulator->grid->scrolled_off - view_lines_back(view, emulator) + at.row,
                          at.col};
}

static bool is_before(struct place a, struct place b)
{
    return a.line != b.line ? a.line < b.line : a.column < b.column;
}

void view_select(struct view *view, struct place one, struct place other)
{
    view->has_selection = true;
    view->first = is_before(one, other) ? one : other;
    view->last = is_before(one, other) ? other : one;
}

/* Either half of a wide character selects both. */
static bool is_selected(const struct view *view, struct place place, const struct cell *cell)
{
    struct place left = place, right = place;
    left.column -= cell->style & CELL_RIGHT_HALF ? 1 : 0;
    right.column += cell->style & CELL_LEFT_HALF ? 1 : 0;
    return view->has_selection && !is_before(right, view->first) && !is_before(view->last, left);
}

static void add_selected_part(const struct view *view, const struct line *line, int64_t number,
                              struct buffer *text)
{
    size_t without_spaces = buffer_length(text);
    for (int column = 0; column < line->length; column++) {
        struct cell cell = line_cell(line, column);
        if (cell.style & CELL_RIGHT_HALF ||
            !is_selected(view, (struct place){number, column}, &cell))
            continue;
        for (int i = 0; i < CELL_CHARACTERS && cell.text[i]; i++)
            utf8_add(text, cell.text[i]);
        if (!cell_is_space(&cell))
            without_spaces = buffer_length(text);
    }
    if (!line->wrapped && number < view->last.line) {
        buffer_truncate(text, without_spaces);
        buffer_add8(text, '\r');
    }
}

void view_selected_text(const struct view *view, const struct emulator *emulator,
                        struct buffer *text)
{
    const struct grid *grid = emulator->grid;
    for (int row = -grid->history_length; view->has_selection && row < grid->rows; row++) {
        int64_t number = grid->scrolled_off + row;
        if (number >= view->first.line && number <= view->last.line)
            add_selected_part(view, grid_line(grid, row), number, text);
    }
}

static void drop_what_does_not_show(struct cell *cell)
{
    if (cell->style & CELL_CONCEALED) {
        memcpy(cell->text, blank_cell.text, sizeof cell->text);
        cell->style &= CELL_REVERSED | CELL_OVERDRAWN;
    }
    if (cell_is_space(cell) && !(cell->style & (CELL_REVERSED | CELL_UNDERLINED | CELL_STRUCK))) {
        cell->ink = DEFAULT_COLOUR;
        cell->style &= CELL_OVERDRAWN;
    }
}

void view_row(const struct view *view, const struct emulator *emulator, int row, struct cell *cells)
{
    const struct grid *grid = emulator->grid;
    const struct line *line = grid_line(grid, row - view_lines_back(view, emulator));
    struct place place = view_place(view, emulator, (VTermPos){row, 0});
    for (; place.column < grid->columns; place.column++) {
        struct cell cell = line_cell(line, place.column);
        if (is_selected(view, place, &cell) != emulator->modes.reversed)
            cell.style ^= CELL_REVERSED;
        drop_what_does_not_show(&cell);
        cells[place.column] = cell;
    }
}
