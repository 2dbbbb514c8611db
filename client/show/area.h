/* A rectangle of the screen. */
#pragma once

#include "base/basics.h"

struct area {
    int x, y, width, height;
};

static inline bool area_is_empty(struct area area)
{
    return area.width <= 0 || area.height <= 0;
}

static inline bool area_equal(struct area a, struct area b)
{
    return a.x == b.x && a.y == b.y && a.width == b.width && a.height == b.height;
}

static inline size_t area_pixel_count(struct area area)
{
    return (size_t)area.width * (size_t)area.height;
}

/* The place of the screen's pixel x, y among the area's, row after row. */
static inline size_t area_index(struct area area, int x, int y)
{
    return (size_t)(y - area.y) * (size_t)area.width + (size_t)(x - area.x);
}

static inline struct area area_overlap(struct area a, struct area b)
{
    int x = max_int(a.x, b.x), y = max_int(a.y, b.y);
    struct area both = {x, y, min_int(a.x + a.width, b.x + b.width) - x,
                        min_int(a.y + a.height, b.y + b.height) - y};
    return area_is_empty(both) ? (struct area){0} : both;
}

/* The smallest that holds both. */
static inline struct area area_around(struct area a, struct area b)
{
    if (area_is_empty(a) || area_is_empty(b))
        return area_is_empty(a) ? b : a;
    int x = min_int(a.x, b.x), y = min_int(a.y, b.y);
    return (struct area){x, y, max_int(a.x + a.width, b.x + b.width) - x,
                         max_int(a.y + a.height, b.y + b.height) - y};
}
