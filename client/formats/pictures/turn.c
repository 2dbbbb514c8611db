#include "client/formats/pictures/readers.h"

#include <string.h>

bool image_turn_upright(struct image *image, struct problem *problem)
{
    const struct linea_picture *from = &image->picture;
    int turn = image->orientation;
    if (turn <= 1)
        return true;
    bool transposed = image_is_sideways(image), flip_x = turn == 2 || turn == 3 || turn >= 7;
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
    image_free(image);
    *image = upright;
    return true;
}
