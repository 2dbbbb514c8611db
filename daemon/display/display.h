/* Keeps an output's buffers in step with the scene, converting only what changed. */
#pragma once

#include "daemon/display/cursor.h"

struct display_options {
    struct placement placement;
    bool turn_is_given; /* otherwise the picture is turned as the Linux console is */
    uint32_t border;
    bool never_pointer;
};

struct display {
    struct display_options options;
    struct output *output; /* NULL while headless */
    bool off;
    bool unfinished; /* it needs another frame, even if the scene stays the same */

    struct converter converter;
    struct mode mode;       /* that the converter is ready for */
    struct damage stale[2]; /* what each buffer has missed */
    bool needs_border[2];
    int back;
    struct hardware_cursor cursor;
    struct box mixed_pointer; /* where the pointer was last mixed in */
    uint8_t mixed_sprite[SPRITE_SIZE];
};

/* Destroys the present output, if any. `output` may be NULL. */
void display_use(struct display *display, struct output *output);
void display_set_power(struct display *display, bool on);

/* Makes the next frame a whole one. */
void display_forget(struct display *display);

static inline bool display_is_active(const struct display *display)
{
    return display->output && !display->off;
}

/* Where a screen of that mode lies on the output, which there must be. */
struct layout display_layout(const struct display *display, struct mode mode);

/* With `always`, shows a frame even if nothing has changed, to wait for the refresh. */
enum shown display_show(struct display *display, const struct scene *scene,
                        const struct damage *changed, bool always);
