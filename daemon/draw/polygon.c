/* Scan conversion with a list of active edges, so the time follows the number of crossings. */
#include "daemon/draw/polygon.h"

#include <stdlib.h>

enum { FEW = 32, CROSSINGS_PER_CALL = 1 << 15 };

/* TOS measures a crossing from the edge's first vertex, and rounds halves away from it. Here
 * `x + remainder / divisor` follows that rounded place from row to row, exactly. */
struct edge {
    int x, remainder, divisor;
    int x_step, remainder_step;
    int top, bottom; /* rows that it crosses */
};

struct scan {
    struct box box;                /* what is left of the clip box */
    struct edge *waiting, *active; /* `waiting` is sorted by top row */
    int *crossings;
    int *tally; /* for counting sorts: one for each row or column of the clip box, and two more */
    int waiting_count, active_count;
};

static int floor_divide(int64_t dividend, int divisor, int *remainder)
{
    int64_t quotient = dividend / divisor - (dividend % divisor < 0);
    *remainder = (int)(dividend - quotient * divisor);
    return (int)quotient;
}

/* False if the edge crosses no row from `top` to `bottom`. */
static bool edge_init(struct edge *edge, struct segment side, int top, int bottom)
{
    edge->top = max_int(min_int(side.y1, side.y2), top);
    edge->bottom = min_int(max_int(side.y1, side.y2) - 1, bottom);
    if (edge->top > edge->bottom)
        return false;
    int dx = side.x2 - side.x1, dy = abs(side.y2 - side.y1);
    int slope = side.y2 > side.y1 ? 2 * dx : -2 * dx;
    edge->divisor = 2 * dy;
    edge->x_step = floor_divide(slope, edge->divisor, &edge->remainder_step);
    int64_t start = (int64_t)slope * (edge->top - side.y1) + dy - (dx < 0);
    edge->x = side.x1 + floor_divide(start, edge->divisor, &edge->remainder);
    return true;
}

static void insertion_sort(int *values, int count)
{
    for (int i = 1; i < count; i++) {
        int value = values[i], place = i;
        for (; place && values[place - 1] > value; place--)
            values[place] = values[place - 1];
        values[place] = value;
    }
}

/* Beyond the clip box all places are alike, so there are few enough values to count them. */
static void sort_crossings(const struct scan *scan, int count, struct box clip)
{
    if (count <= FEW) {
        insertion_sort(scan->crossings, count);
        return;
    }
    int low = clip.left - 1, high = clip.right + 1;
    memset(scan->tally, 0, sizeof(int) * (size_t)(high - low + 1));
    for (int i = 0; i < count; i++)
        scan->tally[clamp_int(scan->crossings[i], low, high) - low]++;
    int *next = scan->crossings;
    for (int x = low; x <= high; x++)
        for (int n = scan->tally[x - low]; n; n--)
            *next++ = x;
}

/* Sorts the edges in `active` into `waiting`. */
static void sort_edges(const struct scan *scan, int top, int bottom)
{
    const struct edge *from = scan->active;
    struct edge *to = scan->waiting;
    if (scan->waiting_count <= FEW) {
        for (int i = 0; i < scan->waiting_count; i++) {
            int place = i;
            for (; place && to[place - 1].top > from[i].top; place--)
                to[place] = to[place - 1];
            to[place] = from[i];
        }
        return;
    }
    memset(scan->tally, 0, sizeof(int) * (size_t)(bottom - top + 2));
    for (int i = 0; i < scan->waiting_count; i++)
        scan->tally[from[i].top - top + 1]++;
    for (int row = 1; row <= bottom - top; row++)
        scan->tally[row] += scan->tally[row - 1];
    for (int i = 0; i < scan->waiting_count; i++)
        to[scan->tally[from[i].top - top]++] = from[i];
}

/* Collects the row's crossings and moves the edges on. Returns how many there are. */
static int cross_row(struct scan *scan, int y)
{
    for (; scan->waiting_count && scan->waiting->top == y; scan->waiting_count--)
        scan->active[scan->active_count++] = *scan->waiting++;
    int count = scan->active_count;
    for (int i = count - 1; i >= 0; i--) {
        struct edge *edge = &scan->active[i];
        scan->crossings[i] = edge->x;
        edge->remainder += edge->remainder_step;
        int carry = edge->remainder >= edge->divisor;
        edge->remainder -= carry ? edge->divisor : 0;
        edge->x += edge->x_step + carry;
        if (edge->bottom == y)
            *edge = scan->active[--scan->active_count];
    }
    return count;
}

/* Lists the edges that cross the scan's box. */
static void start_scan(struct scan *scan, const struct outline *outline)
{
    const uint8_t *points = outline->points;
    for (int i = 0; i < outline->count - !outline->whole; i++) {
        const uint8_t *from = points + 4 * i, *to = i + 1 < outline->count ? from + 4 : points;
        scan->waiting_count +=
            edge_init(&scan->active[scan->waiting_count], segment_between(from, to), scan->box.top,
                      scan->box.bottom);
    }
    sort_edges(scan, scan->box.top, scan->box.bottom);
    scan->box.top = scan->waiting_count ? scan->waiting->top : POLYGON_DONE;
}

/* One block holds the scan and its lists. */
static struct scan *new_scan(const struct outline *outline, struct box box)
{
    size_t count = (size_t)outline->count;
    size_t tallies = (size_t)max_int(box_width(box), box_height(box)) + 2;
    struct scan *scan =
        malloc(sizeof *scan + 2 * count * sizeof(struct edge) + (count + tallies) * sizeof(int));
    if (!scan)
        return NULL;
    struct edge *edges = (struct edge *)(scan + 1);
    int *numbers = (int *)(edges + 2 * count);
    *scan = (struct scan){box, edges, edges + count, numbers, numbers + count, 0, 0};
    start_scan(scan, outline);
    return scan;
}

/* Takes and returns the scan by value, so that drawing cannot make the compiler load it again. */
static struct scan scan_rows(struct brush *brush, struct scan scan, bool whole)
{
    struct box drawn = {INT16_MAX, scan.box.top, INT16_MIN, 0};
    int y = drawn.top, work = 0;
    for (; (scan.waiting_count || scan.active_count) && work < CROSSINGS_PER_CALL; y++) {
        int count = cross_row(&scan, y);
        sort_crossings(&scan, count, scan.box);
        for (int i = 0; i + 1 < count; i += 2) {
            bool touches = whole && i && scan.crossings[i] == scan.crossings[i - 1];
            fill_span(brush, y, scan.crossings[i] + touches, scan.crossings[i + 1]);
        }
        if (count) {
            drawn.left = min_int(drawn.left, scan.crossings[0]);
            drawn.right = max_int(drawn.right, scan.crossings[count - 1]);
        }
        work += count;
    }
    drawn.bottom = y - 1;
    brush->touched = box_join(brush->touched, box_meet(drawn, brush->clip));
    scan.box.top = scan.waiting_count || scan.active_count ? y : POLYGON_DONE;
    return scan;
}

void polygon_forget(struct scan **paused)
{
    free(*paused);
    *paused = NULL;
}

bool fill_polygon(struct brush *brush, const struct outline *outline, int *row, int last_row,
                  struct scan **paused)
{
    struct box box = box_meet(brush->clip, (struct box){0, *row, INT16_MAX, last_row});
    *row = POLYGON_DONE;
    if (box_is_empty(box))
        return true;
    if (outline->count <= FEW) {
        struct edge edges[2][FEW];
        int crossings[FEW];
        struct scan scan = {box, edges[0], edges[1], crossings, NULL, 0, 0};
        start_scan(&scan, outline);
        *row = scan_rows(brush, scan, outline->whole).box.top;
        return true;
    }
    if (!*paused && !(*paused = new_scan(outline, box)))
        return false;
    **paused = scan_rows(brush, **paused, outline->whole);
    *row = (*paused)->box.top;
    if (*row == POLYGON_DONE)
        polygon_forget(paused);
    return true;
}
