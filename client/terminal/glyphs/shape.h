/* The pixels of one cell, in one colour. */
#pragma once

#include "base/basics.h"

/* The daemon takes no larger font for its console. */
enum { WIDEST_CELL = 64, TALLEST_CELL = 128 };

struct shape {
    int width, height;
    uint64_t *rows; /* the leftmost pixel is the top bit */
};

/* The bits of the pixels from `left` up to `right`. */
static inline uint64_t pixel_span(int left, int right)
{
    left = max_int(left, 0);
    right = min_int(right, WIDEST_CELL);
    if (left >= right || left >= WIDEST_CELL)
        return 0;
    return UINT64_MAX << (WIDEST_CELL - (right - left)) >> left;
}

/* `right` and `bottom` are just outside. What lies beyond the cell is left out. */
static inline void shape_paint(struct shape shape, int left, int top, int right, int bottom,
                               bool on)
{
    uint64_t span = pixel_span(left, min_int(right, shape.width));
    for (int y = max_int(top, 0); y < min_int(bottom, shape.height); y++)
        shape.rows[y] = on ? shape.rows[y] | span : shape.rows[y] & ~span;
}

/* The first row that has ink, or else the height. */
static inline int shape_ink_top(struct shape shape)
{
    int top = 0;
    while (top < shape.height && !shape.rows[top])
        top++;
    return top;
}

/* The row below the last that has ink, or else 0. */
static inline int shape_ink_end(struct shape shape)
{
    int end = shape.height;
    while (end && !shape.rows[end - 1])
        end--;
    return end;
}
