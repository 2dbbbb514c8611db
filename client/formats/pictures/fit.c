/* Which part of a picture is shown, and how large. */
#include "client/formats/pictures/readers.h"
#include "client/formats/pictures/scale.h"

#include <math.h>

/* `factor` is the length of a source pixel in the room's pixels. */
static struct stretch stretch_for(int source, double factor, int room, enum fit fit)
{
    if (fit != FIT_COVER)
        return (struct stretch){0, source, clamp_int((int)lround(source * factor), 1, room)};
    double length = fmin(room / factor, source), start = (source - length) / 2;
    bool only_cropped = factor == 1; /* a start of half a pixel would blur it */
    return (struct stretch){only_cropped ? floor(start) : start, length, room};
}

struct scaling scaling_for(struct size source, const struct image *image, struct room room)
{
    bool sideways = image_is_sideways(image);
    struct size upright = sideways ? (struct size){source.height, source.width} : source;
    double tallness = (image->tall_pixels ? 2.0 : 1.0) / (room.tall_pixels ? 2.0 : 1.0);
    double to_width = (double)room.size.width / upright.width;
    double to_height = room.size.height / (upright.height * tallness);
    double factor = room.fit == FIT_COVER ? fmax(to_width, to_height) : fmin(to_width, to_height);
    if (room.fit == FIT_SHRINK)
        factor = fmin(factor, 1);
    struct stretch across = stretch_for(upright.width, factor, room.size.width, room.fit);
    struct stretch down =
        stretch_for(upright.height, factor * tallness, room.size.height, room.fit);
    return sideways ? (struct scaling){down, across} : (struct scaling){across, down};
}
