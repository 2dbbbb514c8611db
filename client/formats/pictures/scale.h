/* Scaling with a Lanczos filter. It takes a row at a time, so a large source is never held whole.
 */
#pragma once

#include "client/formats/image.h"

/* Along one axis: `length` source pixels from `start` become `count` pixels. */
struct stretch {
    double start, length;
    int count;
};

struct scaling {
    struct stretch across, down;
};

/* For a source as it is stored. `image` tells how it will be turned, and the shape of its pixels.
 */
struct scaling scaling_for(struct size source, const struct image *image, struct room room);

struct scaler;

/* Allocates the image's pixels, in true colour. NULL on failure. */
struct scaler *scaler_new(struct size source, struct scaling scaling, struct image *image,
                          struct problem *problem);

/* Room for a row of the source, as R, G, B, A. Fill it and call scaler_add(), for each in turn. */
uint8_t *scaler_row(struct scaler *scaler);
void scaler_add(struct scaler *scaler);
void scaler_free(struct scaler *scaler); /* takes NULL too */

/* All of that, for an image that is whole already. */
bool image_scale(struct image *image, struct room room, struct problem *problem);

/* From premultiplied R, G, B, A to plain. */
void divide_by_alpha(uint8_t *pixels, int count);
