/* A shape in XOR must invert each of its pixels once, however often its parts cross. So it is drawn
 * on a stencil of one plane, through which the canvas is inverted in the end. */
#pragma once

#include "daemon/requests/canvas.h"

/* Turns the canvas into the request's stencil. `drawn` lasts as long as the request, is no_box at
 * first, and grows to hold what is drawn. */
bool stencil_cover(struct call *call, struct canvas *canvas, struct box *drawn);

/* Inverts the real canvas wherever the stencil is set. */
bool stencil_apply(struct call *call, const struct canvas *stencil);

static inline struct ink stencil_ink(void)
{
    return ink_of_op(LOGIC_OR);
}
