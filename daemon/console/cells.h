/* What the VT52 does to pixels. Boxes here count cells. */
#pragma once

#include "daemon/console/vt52.h"

struct box cells_to_pixels(const struct vt52 *vt52, struct box cells);

/* Draws characters from the cursor on, within its row. */
void cells_draw(const struct vt52 *vt52, const uint8_t *codes, int count);

void cells_erase(const struct vt52 *vt52, struct box cells);

/* Moves the rows from `top` to the last up by `count`, or down if it is negative, and erases the
 * rows that are left free. */
void cells_scroll(const struct vt52 *vt52, int top, int count);
