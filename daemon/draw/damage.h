/* Which parts of the screen have changed: a few boxes that may cover a little more. */
#pragma once

#include "daemon/draw/box.h"

enum { DAMAGE_BOXES = 16 };

/* All zero is no damage. */
struct damage {
    int count;
    struct box boxes[DAMAGE_BOXES];
};

void damage_add(struct damage *damage, struct box box);
void damage_add_all(struct damage *damage, const struct damage *more);
struct box damage_bounds(const struct damage *damage);
