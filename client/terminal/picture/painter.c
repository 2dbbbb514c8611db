#include "client/terminal/picture/painter.h"

#include "client/terminal/glyphs/effects.h"
#include "client/terminal/picture/canvas.h"

#include <stdlib.h>

enum { DEFAULT_PAPER = 0, WORD_BITS = 16 };

bool painter_start(struct painter *painter, const struct screen_font *font, const struct grid *grid,
                   int width, int height)
{
    size_t strip_size = (size_t)row_bytes(grid->columns * font->width, 1) * (size_t)font->height;
    free(painter->shown);
    free(painter->strip);
    painter->columns = grid->columns;
    painter->rows = grid->rows;
    painter->width = width;
    painter->height = height;
    painter->shown_scrolled = false;
    painter->shown = calloc((size_t)grid->columns * (size_t)(grid->rows + 1), sizeof(struct cell));
    painter->strip = malloc(strip_size);
    if (!painter->shown || !painter->strip)
        return false;
    cells_fill(painter->shown, grid->columns * grid->rows, blank_cell);
    return glyphs_use_font(&painter->glyphs, font);
}

void painter_free(struct painter *painter)
{
    glyphs_free(&painter->glyphs);
    free(painter->shown);
    free(painter->strip);
}

static struct cell *shown_row(const struct painter *painter, int row)
{
    return painter->shown + row * painter->columns;
}

static struct area pixels_of(const struct painter *painter, VTermRect cells)
{
    const struct screen_font *font = painter->glyphs.font;
    return (struct area){cells.start_col * font->width, cells.start_row * font->height,
                         (cells.end_col - cells.start_col) * font->width,
                         (cells.end_row - cells.start_row) * font->height};
}

/* With the pixels beyond the last column, as the VT52 scrolls them. */
static struct area pixels_of_rows(const struct painter *painter, int first, int end)
{
    struct area area = pixels_of(painter, (VTermRect){first, end, 0, 0});
    area.width = painter->width;
    return area;
}

/* Rows that are not moved whole are left to be compared and repainted. */
static void scroll(struct painter *painter, struct linea *linea, struct scroll scroll)
{
    int top = scroll.area.start_row, height = scroll.area.end_row - top;
    int distance = min_int(abs(scroll.up), height), kept = height - distance;
    if (!distance || scroll.area.end_col - scroll.area.start_col < painter->columns)
        return;
    int from = scroll.up > 0 ? top + distance : top, to = scroll.up > 0 ? top : top + distance;
    int freed = scroll.up > 0 ? top + kept : top;
    if (kept)
        canvas_copy(linea, pixels_of_rows(painter, from, from + kept),
                    pixels_of_rows(painter, to, to).y);
    canvas_fill(linea, pixels_of_rows(painter, freed, freed + distance), DEFAULT_PAPER);
    memmove(shown_row(painter, to), shown_row(painter, from),
            (size_t)kept * (size_t)painter->columns * sizeof(struct cell));
    cells_fill(shown_row(painter, freed), distance * painter->columns, blank_cell);
}

static void follow_journal(struct painter *painter, struct linea *linea, const struct view *view,
                           struct emulator *emulator)
{
    const struct journal *journal = &emulator->journal;
    bool scrolled = view_lines_back(view, emulator) > 0;
    int64_t top = view_place(view, emulator, (VTermPos){0, 0}).line;
    int64_t moved = top - painter->shown_top;
    if (journal->wiped) {
        canvas_fill(linea, (struct area){0, 0, painter->width, painter->height}, DEFAULT_PAPER);
        cells_fill(painter->shown, painter->columns * painter->rows, blank_cell);
    } else if (scrolled || painter->shown_scrolled) {
        int up = llabs(moved) < painter->rows ? (int)moved : painter->rows;
        scroll(painter, linea, (struct scroll){{0, painter->rows, 0, painter->columns}, up});
    } else {
        for (int i = 0; i < journal->scroll_count; i++)
            scroll(painter, linea, journal->scrolls[i]);
    }
    emulator->journal.wiped = false;
    emulator->journal.scroll_count = 0;
    painter->shown_top = top;
    painter->shown_scrolled = scrolled;
}

/* `pixels` has no bit set that would fall beyond the row. */
static void add_to_strip(uint16_t *row, int x, uint64_t pixels)
{
    uint16_t *word = row + x / WORD_BITS;
    int taken = WORD_BITS - x % WORD_BITS;
    for (; pixels; word++, pixels <<= taken, taken = WORD_BITS)
        *word |= (uint16_t)(pixels >> (WIDEST_CELL - taken));
}

/* Cells of one row, and of the same colours. */
static void paint_run(struct painter *painter, struct linea *linea, const struct cell *cells,
                      VTermRect run)
{
    const struct screen_font *font = painter->glyphs.font;
    struct area area = pixels_of(painter, run);
    int words = row_bytes(area.width, 1) / 2;
    uint64_t any_ink = 0, rows[TALLEST_CELL];
    memset(painter->strip, 0, (size_t)words * (size_t)area.height * sizeof *painter->strip);
    for (int column = run.start_col, x = 0; column < run.end_col; column++, x += font->width) {
        cell_pixels(&painter->glyphs, column ? &cells[column - 1] : &blank_cell, &cells[column],
                    rows);
        for (int y = 0; y < font->height; y++) {
            add_to_strip(painter->strip + y * words, x, rows[y]);
            any_ink |= rows[y];
        }
    }
    struct ink_pair pair = inks_for_cell(&painter->inks, &cells[run.start_col]);
    canvas_fill(linea, area, pair.paper);
    if (any_ink)
        canvas_stamp(linea, area, painter->strip, pair.ink);
}

static bool needs_paint(const struct cell *shown, const struct cell *wanted, int column)
{
    if (!cell_equal(&shown[column], &wanted[column]))
        return true;
    int before = column - 1;
    return column && (cell_leans(&shown[before]) || cell_leans(&wanted[before])) &&
           !cell_equal(&shown[before], &wanted[before]);
}

static bool same_colours(struct inks *inks, const struct cell *a, const struct cell *b)
{
    struct ink_pair one = inks_for_cell(inks, a), other = inks_for_cell(inks, b);
    return one.ink == other.ink && one.paper == other.paper;
}

static void paint_row(struct painter *painter, struct linea *linea, int row,
                      const struct cell *wanted)
{
    struct cell *shown = shown_row(painter, row);
    for (int start = 0, end = 1; start < painter->columns; start = end++) {
        if (!needs_paint(shown, wanted, start))
            continue;
        while (end < painter->columns && needs_paint(shown, wanted, end) &&
               same_colours(&painter->inks, &wanted[start], &wanted[end]))
            end++;
        paint_run(painter, linea, wanted, (VTermRect){row, row + 1, start, end});
    }
    memcpy(shown, wanted, (size_t)painter->columns * sizeof *shown);
}

void painter_paint(struct painter *painter, struct linea *linea, const struct view *view,
                   struct emulator *emulator)
{
    struct cell *wanted = shown_row(painter, painter->rows);
    follow_journal(painter, linea, view, emulator);
    for (int row = 0; row < painter->rows; row++) {
        view_row(view, emulator, row, wanted);
        if (memcmp(shown_row(painter, row), wanted, (size_t)painter->columns * sizeof *wanted) != 0)
            paint_row(painter, linea, row, wanted);
    }
}

void painter_give_way(struct painter *painter, struct emulator *emulator)
{
    for (int row = 0; row < painter->rows; row++) {
        for (int column = 0; column < painter->columns; column++)
            line_reach(grid_line(emulator->grid, row), column)->style |= CELL_OVERDRAWN;
        view_row(&(struct view){0}, emulator, row, shown_row(painter, row));
    }
    painter->shown_scrolled = false;
    emulator->journal = (struct journal){0};
}
