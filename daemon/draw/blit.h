/* Bit-block transfer between forms of any layout. */
#pragma once

#include "daemon/draw/form.h"
#include "daemon/draw/ink.h"
#include "protocol/st/layouts.h"

/* A form as BitBlt sees it: three strides in bytes, any of which may be zero or negative. */
struct raster {
    uint8_t *base;
    int next_word, next_line, next_plane;
};

static inline struct raster raster_of(const struct form *form)
{
    return (struct raster){form->base, 2 * form->planes, (int)form->pitch, 2};
}

/* One plane, which serves as the source of all. */
static inline struct raster raster_of_bitmap(uint8_t *bits, int pitch)
{
    return (struct raster){bits, 2, pitch, 0};
}

/* The bytes around `base` that a blit touches for those pixels. `true_colour` is the blit's. */
static inline struct extent raster_extent(const struct raster *raster, struct box box, int planes,
                                          bool true_colour)
{
    if (!true_colour || !raster->next_plane)
        return extent_of(box.left, box.top, box_width(box), box_height(box), planes,
                         raster->next_word, raster->next_line, raster->next_plane);
    struct extent extent = {0, TRUE_COLOUR_BYTES};
    extent_spread(&extent, box.left, box.right, TRUE_COLOUR_BYTES);
    extent_spread(&extent, box.top, box.bottom, raster->next_line);
    return extent;
}

struct blit {
    struct raster source, target;
    int dx, dy;     /* the source of a pixel is at its own place plus these */
    struct box box; /* of the target */
    int planes;
    bool true_colour; /* the target is, and the source too unless its `next_plane` is 0 */
    struct ink ink;
    struct pattern pattern; /* ANDed with the source, and anchored to the target */
};

/* Each plane's source is read before that plane is written, however they overlap. False if memory
 * ran out, and then nothing was drawn. */
bool blit_run(const struct blit *blit);

/* The part of blit_run() for a true-colour target. */
bool blit_true_colour(const struct blit *blit);

/* Whether source and target share any bytes. */
bool blit_overlaps(const struct blit *blit);
