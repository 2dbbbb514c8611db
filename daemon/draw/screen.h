/* A screenful of pixels with its palette. */
#pragma once

#include "daemon/draw/form.h"
#include "protocol/mode.h"
#include "protocol/st/colour.h"

struct screen {
    struct mode mode;
    struct form form;
    uint32_t palette[PALETTE_SIZE];
};

/* Replaces the pixels with blank ones of that mode. If memory runs out, nothing changes. */
bool screen_resize(struct screen *screen, struct mode mode);

/* Gives every pixel that value. */
void screen_paint(struct screen *screen, uint32_t value);
void screen_free(struct screen *screen);

static inline struct box screen_box(const struct screen *screen)
{
    return box_at(0, 0, screen->mode.width, screen->mode.height);
}

static inline int screen_colours(const struct screen *screen)
{
    return colours_in(screen->mode.planes);
}

/* Beside a palette index there may be an exact colour: 0 for none, or this plus 0xRRGGBB. */
enum { EXACT = 1 << 24 };

/* The value that pixels of that colour get in a form of that depth. */
static inline int screen_pixel_value(const struct screen *screen, int planes, int index,
                                     uint32_t exact)
{
    if (planes != TRUE_COLOUR)
        return index;
    return (int)((exact ? exact : screen->palette[index & (PALETTE_SIZE - 1)]) & ALL_RGB);
}
