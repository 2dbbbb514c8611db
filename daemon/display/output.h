/* Something that shows pixels. Running headless is having none. */
#pragma once

#include "daemon/convert/convert.h"
#include "daemon/draw/damage.h"

#include <uv.h>

struct output;

enum output_state {
    OUTPUT_SAME,
    OUTPUT_UNPLUGGED, /* which a monitor in standby may only seem to be */
    OUTPUT_CHANGED,   /* the device has gone, or another mode or connector would now be chosen */
};

struct output_ops {
    /* Starts to show a surface, of which `changed` is new. It must not be `busy`. */
    void (*show)(struct output *output, int surface, const struct damage *changed);
    void (*set_power)(struct output *output, bool on);

    /* For after a hot-plug event. `exists` asks about the device alone, and not the monitor. */
    bool (*exists)(struct output *output);
    enum output_state (*check)(struct output *output);

    /* Only if `paced`. If it returns true, `on_refresh` follows at the next refresh. */
    bool (*await_refresh)(struct output *output);

    /* Only if it has a `cursor_size`. `argb` is that size squared, or NULL to hide the cursor. */
    bool (*set_cursor)(struct output *output, const uint32_t *argb);
    void (*move_cursor)(struct output *output, int x, int y);

    void (*destroy)(struct output *output);
};

/* None of these is called from within one of the functions above. */
struct output_listener {
    void (*on_ready)(void *context); /* it is no longer `busy` */
    void (*on_refresh)(void *context);
    void (*on_failure)(void *context);
    void *context;
};

/* A picture is mirrored first, and then turned clockwise. */
struct orientation {
    int quarter_turns;
    bool mirrored; /* left to right */
};

struct output {
    const struct output_ops *ops;
    struct output_listener listener;
    const char *kind; /* "drm" or "fbdev" */
    char name[256];
    int width, height;
    double refresh_rate;        /* in Hz; 0 if it has none, or does not say */
    struct orientation console; /* how the kernel was told to show its console there */
    struct pixel_format format;
    struct surface surfaces[2];
    int surface_count;
    int cursor_size;
    bool paced;       /* each frame is shown at a real refresh */
    bool on_wire;     /* what changes is sent to the display, which may take long */
    bool busy;        /* a frame is on its way, so no surface may be written */
    bool lit;         /* its mode is set, which the cursor needs */
    bool needs_frame; /* even if nothing has changed */
};

struct output_request {
    const char *device, *connector; /* NULL: any */
    int width, height;              /* 0: what the display prefers */
    double refresh_rate;            /* in Hz; 0: near 60 */
    bool dirty_fb;                  /* one buffer and DirtyFB, whatever the driver */
    bool quiet;                     /* a repeated attempt, whose failure is not news */
};

/* NULL if there is none. `taken` tells whether another program has a connected display. */
struct output *drm_open(uv_loop_t *loop, const struct output_request *request, bool *taken);
bool drm_is_taken(const struct output_request *request);
struct output *fbdev_open(const struct output_request *request);

/* Whether /dev/fb0 only stands for a card that knows that it has no display. */
bool fbdev_leads_nowhere(void);
