/* A copy of the screen, which is shown while a client holds the picture, and which `frame` reads.
 */
#pragma once

#include "base/buffer.h"
#include "daemon/machine/machine.h"

struct frame {
    struct screen screen;
    struct box cursor;   /* the console's cell to invert, or empty */
    uint16_t generation; /* counts changes of mode and palette */
    unsigned boots;
};

/* `changed` is all the damage since the last copy. False if memory ran out. */
bool frame_copy(struct frame *frame, const struct machine *machine, const struct damage *changed);

/* Whether `frame` may be asked for so many rows. */
bool frame_check_rows(const struct frame *frame, int rows, struct problem *problem);

/* Adds the data of the reply to `frame Y ROWS`. */
void frame_encode(const struct frame *frame, int y, int rows, struct buffer *out);
