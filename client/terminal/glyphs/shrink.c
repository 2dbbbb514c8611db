#include "client/terminal/glyphs/shrink.h"

#include <limits.h>
#include <string.h>

/* The rows that have ink: from `top` up to `end`. */
struct figure {
    const struct shape *cells;
    int count, top, end;
};

static bool is_blank(const struct figure *figure, int y)
{
    for (int i = 0; i < figure->count; i++)
        if (figure->cells[i].rows[y])
            return false;
    return true;
}

/* What is lost if the row and the next become one. The gap under an accent goes last. */
static int cost_of_merging(const struct figure *figure, int y)
{
    int cost = is_blank(figure, y) != is_blank(figure, y + 1) ? WIDEST_CELL : 0;
    for (int i = 0; i < figure->count; i++)
        cost += __builtin_popcountll(figure->cells[i].rows[y] ^ figure->cells[i].rows[y + 1]);
    return cost;
}

static int run_length(const struct figure *figure, int y)
{
    int end = y + 1;
    while (end < figure->end && !cost_of_merging(figure, end - 1))
        end++;
    return end - y;
}

/* A pixel that only one of two like rows has would close an opening, and turn a c into an o. */
static uint64_t merged(uint64_t upper, uint64_t lower)
{
    uint64_t shared = upper & lower;
    bool one_has_a_spur =
        shared && (shared == upper || shared == lower) && __builtin_popcountll(upper ^ lower) == 1;
    return one_has_a_spur ? shared : upper | lower;
}

/* Among equal rows, the longest run gives way, which keeps a letter's proportions. */
static void merge_likest_rows(struct figure *figure)
{
    int best = figure->top, least = INT_MAX;
    for (int y = figure->top; y + 1 < figure->end; y++) {
        int cost = cost_of_merging(figure, y) - run_length(figure, y);
        if (cost < least) {
            least = cost;
            best = y;
        }
    }
    figure->end--;
    for (int i = 0; i < figure->count; i++) {
        uint64_t *row = figure->cells[i].rows + best;
        row[1] = merged(row[0], row[1]);
        memmove(row, row + 1, (size_t)(figure->end - best) * sizeof *row);
    }
}

/* Where the top of a row of the full grid falls, if capitals fill the cell down to its baseline. */
static int shrunk_edge(int edge, int baseline, int height)
{
    enum { CAPITAL_HEIGHT = FULL_BASELINE + 1 - FULL_CAPITAL_TOP };
    int scaled = (edge - FULL_CAPITAL_TOP) * (baseline + 1);
    return clamp_int((scaled + CAPITAL_HEIGHT - 1) / CAPITAL_HEIGHT, 0, height);
}

void add_shrunk(const struct shape *cells, const struct shape *full, int count, int baseline)
{
    struct figure figure = {full, count, .top = FULL_HEIGHT, .end = 0};
    for (int i = 0; i < count; i++) {
        figure.top = min_int(figure.top, shape_ink_top(full[i]));
        figure.end = max_int(figure.end, shape_ink_end(full[i]));
    }
    /* One accent cannot be told from another in a single row. */
    int least_rows = min_int(clamp_int(figure.end - figure.top, 1, 2), cells->height);
    int end = max_int(shrunk_edge(figure.end, baseline, cells->height), least_rows);
    int top = min_int(shrunk_edge(figure.top, baseline, cells->height), end - least_rows);
    while (figure.end - figure.top > end - top)
        merge_likest_rows(&figure);
    for (int i = 0; i < count; i++)
        for (int y = figure.top; y < figure.end; y++)
            cells[i].rows[end - figure.end + y] |= full[i].rows[y];
}
