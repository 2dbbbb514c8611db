/* All that the painter can do to the screen. The fuzzer has a version of its own. */
#pragma once

#include "base/basics.h"

#include <linea/client.h>

/* A colour here is a palette index, or this with 0xRRGGBB. */
enum { EXACT_COLOUR = 1 << 24 };

/* In pixels. */
struct area {
    int x, y, width, height;
};

void canvas_fill(struct linea *linea, struct area area, uint32_t colour);
void canvas_copy(struct linea *linea, struct area from, int to_y);

/* Sets the pixels whose bits are set. Each row of `bits` starts a new word. */
void canvas_stamp(struct linea *linea, struct area area, const uint16_t *bits, uint32_t colour);
