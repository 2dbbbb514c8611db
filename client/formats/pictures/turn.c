/* Turning an image upright, and making it smaller. */
#include "client/formats/image.h"

#include <stdlib.h>
#include <string.h>

static unsigned tiff_word(const uint8_t *tiff, size_t at)
{
    return tiff[0] == 'I' ? (unsigned)tiff[at + 1] << 8 | tiff[at] : get16(tiff + at);
}

int exif_orientation(const uint8_t *tiff, size_t size)
{
    enum { HEADER = 8, ENTRY = 12, VALUE = 8, ORIENTATION_TAG = 0x112 };
    if (size < HEADER)
        return 0;
    size_t at = tiff_word(tiff, tiff[0] == 'I' ? 4 : 6); /* the block is under 64 KiB */
    unsigned entries = at + 2 <= size ? tiff_word(tiff, at) : 0;
    for (at += 2; entries && at + ENTRY <= size; entries--, at += ENTRY)
        if (tiff_word(tiff, at) == ORIENTATION_TAG && tiff_word(tiff, at + VALUE) <= 8)
            return (int)tiff_word(tiff, at + VALUE);
    return 0;
}

static void replace(struct image *image, const struct image *with)
{
    free(image->picture.pixels);
    *image = *with;
}

bool image_turn_upright(struct image *image, struct problem *problem)
{
    const struct linea_picture *from = &image->picture;
    int turn = image->orientation;
    if (turn <= 1)
        return true;
    bool transposed = turn >= 5, flip_x = turn == 2 || turn == 3 || turn >= 7;
    bool flip_y = turn == 3 || turn == 4 || turn == 6 || turn == 7;
    struct image upright = *image;
    upright.orientation = 0;
    if (!image_allocate(&upright, transposed ? from->height : from->width,
                        transposed ? from->width : from->height, from->planes, problem))
        return false;
    size_t bytes = from->planes ? 1 : 4;
    uint8_t *to = upright.picture.pixels;
    for (int y = 0; y < upright.picture.height; y++) {
        for (int x = 0; x < upright.picture.width; x++, to += bytes) {
            int column = transposed ? y : x, row = transposed ? x : y;
            column = flip_x ? from->width - 1 - column : column;
            row = flip_y ? from->height - 1 - row : row;
            memcpy(to, from->pixels + (size_t)(row * from->width + column) * bytes, bytes);
        }
    }
    replace(image, &upright);
    return true;
}

/* How much of source pixel `source` lies under pixel `target`, where the one is `to` units long and
 * the other `from`. */
static int overlap(int source, int target, int from, int to)
{
    return min_int((source + 1) * to, (target + 1) * from) - max_int(source * to, target * from);
}

/* The mean of what lies under one pixel, weighted by area and by alpha. */
static void average(const struct image *image, struct size size, int x, int y, uint8_t rgba[4])
{
    int width = image->picture.width, height = image->picture.height;
    uint64_t sums[4] = {0}, area = (uint64_t)width * (uint64_t)height;
    for (int row = y * height / size.height; row * size.height < (y + 1) * height; row++) {
        for (int column = x * width / size.width; column * size.width < (x + 1) * width; column++) {
            image_rgba(image, (size_t)(row * width + column), rgba);
            uint64_t weight = (uint64_t)(overlap(row, y, height, size.height) *
                                         overlap(column, x, width, size.width)) *
                              rgba[3];
            for (int channel = 0; channel < 3; channel++)
                sums[channel] += weight * rgba[channel];
            sums[3] += weight;
        }
    }
    for (int channel = 0; channel < 3; channel++)
        rgba[channel] = (uint8_t)(sums[3] ? (sums[channel] + sums[3] / 2) / sums[3] : 0);
    rgba[3] = (uint8_t)((sums[3] + area / 2) / area);
}

bool image_reduce(struct image *image, struct size room, struct problem *problem)
{
    int width = image->picture.width, height = image->picture.height;
    if (width <= room.width && height <= room.height)
        return true;
    struct size size = {clamp_int((width * room.height + height / 2) / height, 1, room.width),
                        clamp_int((height * room.width + width / 2) / width, 1, room.height)};
    struct image small = {0};
    if (!image_allocate(&small, size.width, size.height, 0, problem))
        return false;
    for (int y = 0; y < size.height; y++)
        for (int x = 0; x < size.width; x++)
            average(image, size, x, y, small.picture.pixels + 4 * (size_t)(y * size.width + x));
    replace(image, &small);
    return true;
}
