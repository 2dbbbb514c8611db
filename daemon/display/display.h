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
    bool needs_frame, needs_cursor; /* even if the scene stays the same */

    struct converter converter;
    struct mode mode;       /* that the converter is ready for */
    struct damage stale[2]; /* what each buffer has missed */
    bool needs_border[2];
    int back;
    struct damage written; /* to the back buffer, in the display's pixels */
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

static inline bool display_is_paced(const struct display *display)
{
    return display_is_active(display) && display->output->paced;
}

/* Whether it has something left to show, and could show it now. */
bool display_is_behind(const struct display *display);

/* The options, with what they leave to the Linux console's orientation. */
struct placement display_placement(const struct display *display);

/* Where a screen of that mode lies on the output, which there must be. */
struct layout display_layout(const struct display *display, struct mode mode);

enum display_result {
    DISPLAY_DONE,   /* or kept for when the output is no longer busy */
    DISPLAY_PAUSED, /* the next call goes on, and should bring the same pixels */
    DISPLAY_FAILED,
};

/* Converts and shows a frame, but pauses at `deadline`, a time as uv_hrtime() tells it. */
enum display_result display_show(struct display *display, const struct scene *scene,
                                 const struct damage *changed, uint64_t deadline);
