/* Polygons, filled as $A006 fills them. */
#pragma once

#include "daemon/draw/brush.h"

struct outline {
    const uint8_t *points; /* x, y pairs of big-endian words */
    int count;
    /* As the whole shape: the last point joins the first, and a pixel that two spans share is
     * painted once. */
    bool whole;
};

enum { POLYGON_DONE = INT32_MAX };

struct scan;

/* Fills from *row to `last_row`, and leaves *row at POLYGON_DONE. If there are so many crossings
 * that the caller should let others work first, *row is left at the next row instead, and *paused,
 * NULL at first, keeps the work so far. False if memory ran out, and then nothing was drawn. */
bool fill_polygon(struct brush *brush, const struct outline *outline, int *row, int last_row,
                  struct scan **paused);

void polygon_forget(struct scan **paused);
