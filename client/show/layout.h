/* Where pictures go, given the settings and the screen as it is now. */
#pragma once

#include "client/show/settings.h"
#include "protocol/mode.h"

struct layout {
    struct mode mode; /* that the screen has, or is to get */
    bool changes_mode;
    struct area box;
    struct room room; /* if it needs a palette, each picture brings a mode of its own */
};

bool layout_read(struct linea *linea, const struct show_settings *settings, struct layout *layout,
                 struct problem *problem);

static inline struct area screen_area(struct mode mode)
{
    return (struct area){0, 0, mode.width, mode.height};
}

/* Refuses a box that has no pixel on the screen. */
bool layout_check(const struct layout *layout, const struct show_settings *settings,
                  struct problem *problem);

/* Where an image that was decoded for the layout's room lies. */
struct area layout_place(const struct layout *layout, const struct image *image);

/* Whether showing a picture so resets the screen. */
static inline bool layout_sets_mode(const struct layout *layout)
{
    return layout->changes_mode || layout->room.needs_palette;
}
