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

static inline uint8_t *raster_word(const struct raster *raster, int word, int y, int plane)
{
    return raster->base + ((int64_t)word * raster->next_word + (int64_t)y * raster->next_line +
                           (int64_t)plane * raster->next_plane);
}

/* The same for a pixel in true colour. */
static inline uint8_t *raster_pixel(const struct raster *raster, int x, int y)
{
    return raster->base + ((int64_t)y * raster->next_line + (int64_t)x * TRUE_COLOUR_BYTES);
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

/* The quick way, which the usual layouts can take. False, with nothing drawn, for the others. */
bool blit_directly(const struct blit *blit);

/* The part of blit_directly() for a true-colour target. */
bool blit_true_colour(const struct blit *blit);

/* The way for any layout: each plane's source is copied, and then written from the copy. */
struct staging {
    uint8_t *copy;                      /* form memory of blit_staging_size() */
    int plane, rows_read, rows_written; /* 0 at first */
};

size_t blit_staging_size(const struct blit *blit);

/* Does a fraction of a millisecond's work, and returns whether that was the last. */
bool blit_continue(const struct blit *blit, struct staging *staging);

/* Whether source and target share any bytes. */
bool blit_overlaps(const struct blit *blit);
