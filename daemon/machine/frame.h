/* The picture that is shown: a copy of the screen, taken only between clients' holds. The display
 * can therefore be redrawn at any moment without showing half-finished work. */
#pragma once

#include "base/buffer.h"
#include "daemon/machine/machine.h"

struct frame {
    struct screen screen;
    struct box cursor;   /* the console's cell to invert, or empty */
    uint16_t generation; /* counts changes of mode and palette */
    unsigned boots;
};

/* Catches up with the machine. `pixels` gets what changed in planar memory, and `shown` that plus
 * the cursor's blink. */
void frame_take(struct frame *frame, struct machine *machine, struct damage *pixels,
                struct damage *shown);

bool frame_is_behind(const struct frame *frame, const struct machine *machine);

/* Whether `frame` may be asked for so many rows. */
bool frame_check_rows(const struct frame *frame, int rows, struct problem *problem);

/* Adds the data of the reply to `frame Y ROWS`. */
void frame_encode(const struct frame *frame, int y, int rows, struct buffer *out);
