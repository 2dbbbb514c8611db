/* Where the picture lies on a display: turned, scaled and centred. */
#pragma once

#include "daemon/draw/form.h"
#include "protocol/mode.h"

struct placement {
    int quarter_turns; /* clockwise */
    bool fit;          /* fill the display, not just a whole multiple of the picture */
    bool mirrored;     /* left to right, before it is turned */
};

/* One direction of the display, and the direction of the picture that runs along it. */
struct axis {
    int source, shown; /* lengths in the picture's pixels and in the display's */
    int offset;        /* of the picture from the display's edge */
    bool reversed;
};

struct layout {
    int width, height; /* of the display */
    struct axis across, down;
    bool transposed; /* the picture's rows run down the display */
};

struct layout layout_of(struct mode mode, int width, int height, struct placement placement);

/* Display pixel n of the picture shows this pixel, counted in the display's direction. */
static inline int axis_source(const struct axis *axis, int n)
{
    return n * axis->source / axis->shown;
}

/* The first display pixel that shows that pixel or a later one, which may be off the picture. */
int axis_shown(const struct axis *axis, int source);

/* A box of the picture in the display's directions, still in the picture's pixels. */
struct box layout_turn(const struct layout *layout, struct box box);
struct box layout_turn_back(const struct layout *layout, struct box turned);

/* The display's pixels that show a box of the picture. */
struct box layout_to_display(const struct layout *layout, struct box box);

/* The picture's pixel at, or nearest to, a pixel of the display. */
void layout_to_picture(const struct layout *layout, int *x, int *y);
