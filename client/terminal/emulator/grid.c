#include "client/terminal/emulator/grid.h"

#include <stdlib.h>

bool grid_init(struct grid *grid, int columns, int rows, int history_limit)
{
    size_t count = (size_t)rows + (size_t)history_limit;
    *grid = (struct grid){.columns = columns, .rows = rows, .history_limit = history_limit};
    grid->lines = calloc(count, sizeof *grid->lines);
    grid->cells = calloc(count * (size_t)columns, sizeof *grid->cells);
    if (!grid->lines || !grid->cells) {
        grid_free(grid);
        return false;
    }
    for (size_t i = 0; i < count; i++)
        grid->lines[i].cells = grid->cells + i * (size_t)columns;
    return true;
}

void grid_free(struct grid *grid)
{
    free(grid->lines);
    free(grid->cells);
    *grid = (struct grid){0};
}

struct line *grid_line(const struct grid *grid, int row)
{
    if (row >= 0)
        return &grid->lines[row];
    return &grid->lines[grid->rows + (grid->scrolled_off + row) % grid->history_limit];
}

static bool is_half_at(const struct line *line, int column, uint32_t half, uint32_t character)
{
    return column >= 0 && column < line->length && line->cells[column].style & half &&
           line->cells[column].text[0] == character;
}

struct cell line_cell(const struct line *line, int column)
{
    if (column >= line->length)
        return blank_cell;
    struct cell cell = line->cells[column];
    if (!(cell.style & CELL_HALVES))
        return cell;
    bool whole = cell.style & CELL_LEFT_HALF
                     ? is_half_at(line, column + 1, CELL_RIGHT_HALF, cell.text[0])
                     : is_half_at(line, column - 1, CELL_LEFT_HALF, cell.text[0]);
    return whole ? cell : (struct cell){.text = {' '}, .paper = cell.paper};
}

struct cell *line_reach(struct line *line, int column)
{
    for (; line->length <= column; line->length++)
        line->cells[line->length] = blank_cell;
    return &line->cells[column];
}

void grid_erase(struct grid *grid, VTermRect area, uint32_t paper)
{
    bool to_the_end = area.end_col == grid->columns;
    for (int row = area.start_row; row < area.end_row && area.start_col < area.end_col; row++) {
        struct line *line = &grid->lines[row];
        line->wrapped &= !to_the_end;
        if (paper == DEFAULT_COLOUR && area.end_col >= line->length) {
            line->length = min_int(line->length, area.start_col);
        } else {
            line_reach(line, area.end_col - 1);
            cells_fill(line->cells + area.start_col, area.end_col - area.start_col,
                       (struct cell){.text = {' '}, .paper = paper});
        }
    }
}

static void swap_lines(struct line *a, struct line *b)
{
    struct line spare = *a;
    *a = *b;
    *b = spare;
}

/* Whole lines change places instead, which is quicker. */
static void move_row(struct grid *grid, VTermRect area, int from, int to)
{
    struct line *source = &grid->lines[from], *target = &grid->lines[to];
    int width = area.end_col - area.start_col;
    if (width == grid->columns) {
        swap_lines(source, target);
        return;
    }
    line_reach(source, area.end_col - 1);
    line_reach(target, area.end_col - 1);
    memcpy(target->cells + area.start_col, source->cells + area.start_col,
           (size_t)width * sizeof(struct cell));
}

void grid_scroll_up(struct grid *grid, VTermRect area, int count, uint32_t paper)
{
    VTermRect freed = area;
    if (count > 0) {
        freed.start_row = area.end_row - count;
        for (int row = area.start_row; row < freed.start_row; row++)
            move_row(grid, area, row + count, row);
    } else {
        freed.end_row = area.start_row - count;
        for (int row = area.end_row - 1; row >= freed.end_row; row--)
            move_row(grid, area, row + count, row);
    }
    grid_erase(grid, freed, paper);
}

void grid_scroll_left(struct grid *grid, VTermRect area, int count, uint32_t paper)
{
    int distance = abs(count), kept = area.end_col - area.start_col - distance;
    for (int row = area.start_row; row < area.end_row; row++) {
        line_reach(&grid->lines[row], area.end_col - 1);
        struct cell *left = grid->lines[row].cells + area.start_col, *right = left + distance;
        memmove(count > 0 ? left : right, count > 0 ? right : left, (size_t)kept * sizeof *left);
    }
    VTermRect freed = area;
    freed.start_col += count > 0 ? kept : 0;
    freed.end_col = freed.start_col + distance;
    grid_erase(grid, freed, paper);
}

void grid_save_top_row(struct grid *grid)
{
    if (grid->history_limit) {
        grid->scrolled_off++;
        grid->history_length = min_int(grid->history_length + 1, grid->history_limit);
        swap_lines(grid_line(grid, -1), &grid->lines[0]);
    }
    grid->lines[0].length = 0;
    grid->lines[0].wrapped = false;
}
