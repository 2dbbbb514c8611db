/* Rectangles of pixels. */
#pragma once

#include "base/basics.h"

/* Both corners are inside. */
struct box {
    int left, top, right, bottom;
};

static const struct box no_box = {0, 0, -1, -1};

static inline bool box_is_empty(struct box box)
{
    return box.left > box.right || box.top > box.bottom;
}

static inline int box_width(struct box box)
{
    return box.right - box.left + 1;
}

static inline int box_height(struct box box)
{
    return box.bottom - box.top + 1;
}

static inline struct box box_at(int x, int y, int width, int height)
{
    return (struct box){x, y, x + width - 1, y + height - 1};
}

/* From two corners in any order. */
static inline struct box box_between(int x1, int y1, int x2, int y2)
{
    return (struct box){min_int(x1, x2), min_int(y1, y2), max_int(x1, x2), max_int(y1, y2)};
}

static inline struct box box_moved(struct box box, int dx, int dy)
{
    return (struct box){box.left + dx, box.top + dy, box.right + dx, box.bottom + dy};
}

static inline struct box box_meet(struct box a, struct box b)
{
    return (struct box){max_int(a.left, b.left), max_int(a.top, b.top), min_int(a.right, b.right),
                        min_int(a.bottom, b.bottom)};
}

static inline struct box box_join(struct box a, struct box b)
{
    if (box_is_empty(a) || box_is_empty(b))
        return box_is_empty(a) ? b : a;
    return (struct box){min_int(a.left, b.left), min_int(a.top, b.top), max_int(a.right, b.right),
                        max_int(a.bottom, b.bottom)};
}

static inline bool box_has(struct box box, int x, int y)
{
    return x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
}

static inline bool box_holds(struct box outer, struct box inner)
{
    return inner.left >= outer.left && inner.right <= outer.right && inner.top >= outer.top &&
           inner.bottom <= outer.bottom;
}

static inline bool box_equal(struct box a, struct box b)
{
    return box_holds(a, b) && box_holds(b, a);
}
