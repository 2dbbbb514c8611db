#include "client/view/mirror.h"

#include <stdlib.h>

static enum mirror_change read_planes(struct mirror *mirror, struct linea *daemon, int y1, int y2)
{
    struct linea_picture *picture = &mirror->picture;
    int generation = picture->generation, planes = picture->planes;
    if (linea_read_screen(daemon, picture, y1, y2) < 0)
        return MIRROR_FAILED;
    return picture->generation != generation || picture->planes != planes ? MIRROR_ALL
                                                                          : MIRROR_ROWS;
}

static enum mirror_change read_true_colour(struct mirror *mirror, struct linea *daemon, int y1,
                                           int y2)
{
    struct linea_picture *picture = &mirror->picture;
    struct mode mode = mirror->announced;
    size_t pitch = 3 * (size_t)mode.width;
    if (mode_equal(mode, (struct mode){picture->width, picture->height, picture->planes})) {
        y2 = min_int(y2, mode.height - 1);
        y1 = min_int(y1, y2);
        return linea_read_rgb(daemon, 0, y1, mode.width, y2 - y1 + 1,
                              picture->pixels + pitch * (size_t)y1) < 0
                   ? MIRROR_FAILED
                   : MIRROR_ROWS;
    }
    uint8_t *pixels = malloc(pitch * (size_t)mode.height);
    if (!pixels || linea_read_rgb(daemon, 0, 0, mode.width, mode.height, pixels) < 0) {
        free(pixels);
        return MIRROR_FAILED;
    }
    free(picture->pixels);
    *picture = (struct linea_picture){mode.width, mode.height, mode.planes, .pixels = pixels};
    return MIRROR_ALL;
}

/* A read fails if the mode changes under it. The damage of that change then leads to another. */
enum mirror_change mirror_update(struct mirror *mirror, struct linea *daemon, int y1, int y2)
{
    bool was_stale = mirror->stale;
    if (was_stale) {
        y1 = 0;
        y2 = mirror->announced.height - 1;
    }
    enum mirror_change change = mirror->announced.planes == TRUE_COLOUR
                                    ? read_true_colour(mirror, daemon, y1, y2)
                                    : read_planes(mirror, daemon, y1, y2);
    mirror->stale = change == MIRROR_FAILED;
    if (!mirror->stale)
        return was_stale ? MIRROR_ALL : change;
    return linea_is_lost(daemon) || !mirror->picture.pixels ? MIRROR_FAILED : MIRROR_UNCHANGED;
}
