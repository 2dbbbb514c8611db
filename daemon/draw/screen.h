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
void screen_free(struct screen *screen);

static inline struct box screen_box(const struct screen *screen)
{
    return box_at(0, 0, screen->mode.width, screen->mode.height);
}

static inline int screen_colours(const struct screen *screen)
{
    return 1 << screen->mode.planes;
}
