#include "daemon/draw/damage.h"

#include <limits.h>

static int area(struct box box)
{
    return box_width(box) * box_height(box);
}

/* The box that wastes least when joined with `box`. */
static int best_partner(const struct damage *damage, struct box box, int *waste)
{
    int best = 0;
    *waste = INT_MAX;
    for (int i = 0; i < damage->count; i++) {
        int extra = area(box_join(damage->boxes[i], box)) - area(damage->boxes[i]) - area(box);
        if (extra < *waste) {
            *waste = extra;
            best = i;
        }
    }
    return best;
}

void damage_add(struct damage *damage, struct box box)
{
    if (box_is_empty(box))
        return;
    for (int i = 0; i < damage->count; i++)
        if (box_holds(damage->boxes[i], box))
            return;
    /* A joined box may now cover others, so look again until nothing more is gained. */
    for (;;) {
        int waste, partner = best_partner(damage, box, &waste);
        if (waste > 0 && damage->count < DAMAGE_BOXES)
            break;
        box = box_join(box, damage->boxes[partner]);
        damage->boxes[partner] = damage->boxes[--damage->count];
    }
    damage->boxes[damage->count++] = box;
}

void damage_add_all(struct damage *damage, const struct damage *more)
{
    for (int i = 0; i < more->count; i++)
        damage_add(damage, more->boxes[i]);
}

struct box damage_bounds(const struct damage *damage)
{
    struct box bounds = no_box;
    for (int i = 0; i < damage->count; i++)
        bounds = box_join(bounds, damage->boxes[i]);
    return bounds;
}
