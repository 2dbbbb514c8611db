/* Something that shows pixels. Running headless is having none. */
#pragma once

#include "daemon/display/convert.h"
#include "daemon/draw/damage.h"

#include <uv.h>

struct output;

enum shown { SHOWN_NOW, SHOWN_AT_FLIP, SHOWN_NEVER /* the device is gone */ };

struct output_ops {
    /* `changed` is in the display's pixels. After SHOWN_AT_FLIP, `on_flip` follows. */
    enum shown (*show)(struct output *output, int surface, const struct damage *changed);
    void (*set_power)(struct output *output, bool on);

    /* Whether it is still the right output, after a hot-plug event. */
    bool (*is_current)(struct output *output);

    /* Both NULL where there is no cursor plane. `argb` is `cursor_size` squared, or NULL to hide.
     */
    bool (*set_cursor)(struct output *output, const uint32_t *argb);
    void (*move_cursor)(struct output *output, int x, int y);

    void (*destroy)(struct output *output);
};

struct output {
    const struct output_ops *ops;
    const char *kind; /* "drm" or "fbdev" */
    char name[256];
    int width, height;
    struct pixel_format format;
    struct surface surfaces[2];
    int surface_count;
    int cursor_size;
    bool paced; /* flips end with a real refresh */

    void (*on_flip)(void *context);
    void *context;
};

struct output_request {
    const char *device, *connector; /* NULL: any */
    int width, height;              /* 0: what the display prefers */
    double refresh_rate;            /* in Hz; 0: near 60 */
    bool dirty_fb;                  /* one buffer and DirtyFB, whatever the driver */
    bool quiet;                     /* a repeated attempt, whose failure is not news */
};

/* NULL if there is none. `busy` tells whether a display is connected but another program has it. */
struct output *drm_open(uv_loop_t *loop, const struct output_request *request, bool *busy);
bool drm_is_busy(const struct output_request *request);
struct output *fbdev_open(const struct output_request *request);

/* Whether /dev/fb0 only stands for a card that knows that it has no display. */
bool fbdev_leads_nowhere(void);
