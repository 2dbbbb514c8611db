/* Putting one decoded picture on the screen, over what is there. */
#pragma once

#include "client/show/layout.h"
#include "client/show/pane.h"

/* Makes the image R, G, B, A, and gives it as a layer at its place; the pixels stay the image's. A
 * drawing that is placed unscaled on a palette screen takes the nearest colours, lest it be
 * dithered.
 */
bool placing_prepare(struct linea *linea, const struct layout *layout, struct image *image,
                     struct layer *layer, struct problem *problem);

/* Returns what liblinea does. */
int placing_draw(struct linea *linea, struct layer layer);

/* Whether the screen has but one colour round that area. False too if it cannot be read. */
bool has_plain_margins(struct linea *linea, struct mode mode, struct area area);
