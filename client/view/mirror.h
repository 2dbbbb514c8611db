/* The viewer's copy of the daemon's screen. */
#pragma once

#include "protocol/mode.h"
#include "protocol/st/colour.h"

#include <linea/client.h>

/* Zero at first; free() the picture's pixels in the end. */
struct mirror {
    struct linea_picture picture; /* in true colour, three bytes for each pixel */
    struct mode announced;        /* the daemon's, which `begin` may keep from showing yet */
    bool stale;
};

enum mirror_change { MIRROR_FAILED, MIRROR_UNCHANGED, MIRROR_ROWS, MIRROR_ALL };

/* Reads these rows again, or all if need be. */
enum mirror_change mirror_update(struct mirror *mirror, struct linea *daemon, int y1, int y2);

/* A pixel's value: an index, or 0xRRGGBB in true colour. */
static inline uint32_t mirror_value(const struct linea_picture *picture, int x, int y)
{
    size_t place = (size_t)y * (size_t)picture->width + (size_t)x;
    return picture->planes == TRUE_COLOUR ? get_rgb(picture->pixels + 3 * place)
                                          : picture->pixels[place];
}
