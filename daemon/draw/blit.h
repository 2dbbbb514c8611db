/* Bit-block transfer between forms of any layout. */
#pragma once

#include "daemon/draw/form.h"
#include "daemon/draw/ink.h"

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

struct blit {
    struct raster source, target;
    int dx, dy;     /* the source of a pixel is at its own place plus these */
    struct box box; /* of the target */
    int planes;
    struct ink ink;
    struct pattern pattern; /* ANDed with the source, and anchored to the target */
};

/* Each plane's source is read before that plane is written, however they overlap. False if memory
 * ran out, and then nothing was drawn. */
bool blit_run(const struct blit *blit);
