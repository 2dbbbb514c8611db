/* A picture file, decoded. */
#pragma once

#include "base/problem.h"
#include "client/formats/file.h"
#include "protocol/st/colour.h"

#include <linea/client.h>
#include <time.h>

enum { LIMIT_IMAGE_SIDE = 32767, LIMIT_IMAGE_PIXELS = 1 << 26 };

struct size {
    int width, height;
};

enum fit {
    FIT_SHRINK,  /* never enlarged; with a palette of its own, not scaled if a mode can hold it */
    FIT_CONTAIN, /* as large as it can be, and whole */
    FIT_COVER,   /* fills the room, and loses its edges */
};

/* Where a picture is to go. */
struct room {
    struct size size;
    enum fit fit;
    bool tall_pixels; /* twice as tall as wide, as in the ST's medium resolution */
    bool needs_palette;
};

/* With planes, `picture` has a value for each pixel. With none, it has four bytes: R, G, B, A. */
struct image {
    struct linea_picture picture;
    uint8_t clearness[PALETTE_SIZE]; /* of each value: 255 less its alpha */
    int orientation;                 /* EXIF's, from 1; or 0 */
    bool tall_pixels;
    bool pixel_art;         /* it is enlarged with sharp edges */
    struct tm taken;        /* by the camera's clock; tm_mday is 0 if the file does not say */
    struct problem warning; /* what could not be honoured, or "" */
};

bool image_check_size(int64_t width, int64_t height, struct problem *problem);

/* Checks the size, and makes room for the pixels. */
bool image_allocate(struct image *image, int64_t width, int64_t height, int planes,
                    struct problem *problem);
void image_free(struct image *image);

static inline size_t image_pixel_count(const struct image *image)
{
    return (size_t)image->picture.width * (size_t)image->picture.height;
}

static inline size_t image_byte_count(const struct image *image)
{
    return image_pixel_count(image) * (image->picture.planes ? 1 : 4);
}

/* Pixel `index` as R, G, B, A, whatever the image's depth. */
void image_rgba(const struct image *image, size_t index, uint8_t rgba[4]);

/* Lays a pixel of R, G, B, A over one of R, G, B. */
static inline void lay_over(uint8_t rgb[3], const uint8_t rgba[4])
{
    for (int channel = 0; channel < 3; channel++)
        rgb[channel] =
            (uint8_t)((rgba[channel] * rgba[3] + rgb[channel] * (255 - rgba[3]) + 127) / 255);
}
