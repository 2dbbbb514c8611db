#include "client/formats/image.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

bool image_check_size(int64_t width, int64_t height, struct problem *problem)
{
    if (width >= 1 && height >= 1 && width <= LIMIT_IMAGE_SIDE && height <= LIMIT_IMAGE_SIDE &&
        width * height <= LIMIT_IMAGE_PIXELS)
        return true;
    return refuse(problem,
                  "a picture of %" PRId64 "x%" PRId64
                  " is too large or empty: the limit is %d million pixels, and %d each way",
                  width, height, LIMIT_IMAGE_PIXELS / 1000000, LIMIT_IMAGE_SIDE);
}

bool image_allocate(struct image *image, int64_t width, int64_t height, int planes,
                    struct problem *problem)
{
    if (!image_check_size(width, height, problem))
        return false;
    struct linea_picture *picture = &image->picture;
    picture->width = (int)width;
    picture->height = (int)height;
    picture->planes = planes;
    picture->pixels = calloc(image_byte_count(image), 1);
    return picture->pixels || refuse(problem, "out of memory");
}

void image_free(struct image *image)
{
    free(image->picture.pixels);
    *image = (struct image){0};
}

void image_rgba(const struct image *image, size_t index, uint8_t rgba[4])
{
    const struct linea_picture *picture = &image->picture;
    if (!picture->planes) {
        memcpy(rgba, picture->pixels + 4 * index, 4);
        return;
    }
    put_rgb(rgba, picture->palette[picture->pixels[index]]);
    rgba[3] = 255 - image->clearness[picture->pixels[index]];
}
