/* The picture as it is seen: the screen, with the text cursor and the mouse pointer laid over it.
 */
#pragma once

#include "daemon/convert/kernels.h"
#include "daemon/draw/screen.h"

struct scene {
    const struct screen *screen;
    struct box text_cursor;
    struct box pointer; /* empty if it is not shown */
    const uint8_t *pointer_sprite;
};

enum { SEE_THROUGH = -1, INVERT = -2 };

/* The pixel value that a sprite gives its pixel x, y, or one of the two above. */
int sprite_pixel(const uint8_t *sprite, int x, int y, int colours);

/* Whether anything is laid over that part of the screen. */
bool scene_has_overlay(const struct scene *scene, struct box box);

/* These read the rows of a box to places `step` items apart, and may write up to KERNEL_SLACK items
 * past the end of each. A planar screen gives pixel values, from the start of the group of 16 that
 * holds the box's left edge. A true-colour screen gives 0xRRGGBB. */
void scene_read_values(const struct scene *scene, const struct kernels *kernels, struct box box,
                       uint8_t *values, ptrdiff_t step);
void scene_read_rgb(const struct scene *scene, const struct kernels *kernels, struct box box,
                    uint32_t *pixels, ptrdiff_t step);
