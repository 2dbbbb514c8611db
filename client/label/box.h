/* Boxes whose corners are in order, and which are empty if they are not. */
#pragma once

#include "base/basics.h"

#include <linea/label.h>

static inline struct linea_box box_in_order(struct linea_box box)
{
    return (struct linea_box){min_int(box.x1, box.x2), min_int(box.y1, box.y2),
                              max_int(box.x1, box.x2), max_int(box.y1, box.y2)};
}

static inline struct linea_box box_overlap(struct linea_box a, struct linea_box b)
{
    return (struct linea_box){max_int(a.x1, b.x1), max_int(a.y1, b.y1), min_int(a.x2, b.x2),
                              min_int(a.y2, b.y2)};
}

static inline bool box_is_empty(struct linea_box box)
{
    return box.x1 > box.x2 || box.y1 > box.y2;
}

static inline struct linea_box box_around(struct linea_box a, struct linea_box b)
{
    if (box_is_empty(a) || box_is_empty(b))
        return box_is_empty(a) ? b : a;
    return (struct linea_box){min_int(a.x1, b.x1), min_int(a.y1, b.y1), max_int(a.x2, b.x2),
                              max_int(a.y2, b.y2)};
}

static inline int box_width(struct linea_box box)
{
    return box.x2 - box.x1 + 1;
}

static inline int box_height(struct linea_box box)
{
    return box.y2 - box.y1 + 1;
}

#define EMPTY_BOX ((struct linea_box){0, 0, -1, -1})
