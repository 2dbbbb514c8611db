/* What drm.c, which opens and closes the DRM output, shares with drm_show.c. */
#pragma once

#include "daemon/display/drm_buffer.h"
#include "daemon/display/drm_takeover.h"
#include "daemon/display/worker.h"

/* What the worker is to do. */
struct drm_job {
    uint32_t framebuffer;
    bool sets_mode;
    struct damage dirty;
};

struct drm_output {
    struct output output; /* first, so that the one can be cast to the other */
    struct output_request request;
    struct drm_route route;
    struct drm_takeover takeover;
    struct dumb_buffer buffers[2], cursor;
    bool has_refresh;

    uv_poll_t events;
    uv_timer_t flip_timeout; /* active while a flip is pending */
    int open_handles;
    struct worker *worker;
    struct drm_job job;
    bool needs_mode, needs_switching_off;
    bool refusal_logged;
    int lost_flips; /* in a row */
};

/* False if memory ran out. Call drm_stop_showing() either way; it frees the output, later. */
bool drm_start_showing(struct drm_output *drm, uv_loop_t *loop);
void drm_stop_showing(struct drm_output *drm);

void drm_show(struct output *output, int surface, const struct damage *changed);
void drm_set_power(struct output *output, bool on);
bool drm_await_refresh(struct output *output);
