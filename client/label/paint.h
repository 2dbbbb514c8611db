/* Turning a placed block into pixels. */
#pragma once

#include "client/label/block.h"

bool block_has_colours(const struct block *block);

/* These return the pixels of `area`, packed, for free(); or NULL without memory. A glyph is in the
 * one or the other. */
uint8_t *paint_mask(const struct block *block, struct linea_box area, enum linea_edges edges);
uint8_t *paint_colours(const struct block *block, struct linea_box area);
