#include "client/terminal/emulator/reflow.h"

struct writer {
    struct grid *grid;
    VTermPos at;
    int rows_scrolled;
    int cursor_line; /* counted from the first line written; -1 until it is met */
};

/* False if that would push the cursor's line off the top. */
static bool next_row(struct writer *writer)
{
    struct grid *grid = writer->grid;
    writer->at.col = 0;
    if (writer->at.row < grid->rows - 1) {
        writer->at.row++;
        return true;
    }
    if (writer->cursor_line == writer->rows_scrolled)
        return false;
    grid_save_top_row(grid);
    grid_scroll_up(grid, (VTermRect){0, grid->rows, 0, grid->columns}, 1, DEFAULT_COLOUR);
    writer->rows_scrolled++;
    return true;
}

static bool write_cell(struct writer *writer, struct cell cell)
{
    int width = cell.style & CELL_LEFT_HALF ? 2 : 1;
    if (writer->at.col + width > writer->grid->columns) {
        grid_line(writer->grid, writer->at.row)->wrapped = true;
        if (!next_row(writer))
            return false;
    }
    cell.style &= ~(uint32_t)CELL_OVERDRAWN;
    *line_reach(grid_line(writer->grid, writer->at.row), writer->at.col++) = cell;
    return true;
}

static int used_length(const struct line *line)
{
    int length = line->length;
    while (!line->wrapped && length && cell_is_space(&line->cells[length - 1]))
        length--;
    return length;
}

void reflow(struct grid *to, const struct grid *from, VTermPos *cursor)
{
    struct writer writer = {.grid = to, .cursor_line = -1};
    const VTermPos old = *cursor;
    int last_row = from->rows - 1;
    while (last_row > old.row && !used_length(grid_line(from, last_row)))
        last_row--;

    bool room = true;
    for (int row = -from->history_length; room && row <= last_row; row++) {
        const struct line *line = grid_line(from, row);
        int length = max_int(used_length(line), row == old.row ? old.col + 1 : 0);
        for (int column = 0; room && column < length; column++) {
            room = write_cell(&writer, line_cell(line, column));
            if (row == old.row && column == old.col) {
                writer.cursor_line = writer.rows_scrolled + writer.at.row;
                cursor->col = writer.at.col - 1;
            }
        }
        if (room && !line->wrapped && row < last_row)
            room = next_row(&writer);
    }
    cursor->row = writer.cursor_line - writer.rows_scrolled;
}

void crop(struct grid *to, const struct grid *from)
{
    for (int row = 0; row < min_int(to->rows, from->rows); row++) {
        const struct line *source = grid_line(from, row);
        struct line *target = grid_line(to, row);
        target->length = min_int(source->length, to->columns);
        memcpy(target->cells, source->cells, (size_t)target->length * sizeof(struct cell));
    }
}
