/* Getting a buffer onto a card's display: by a page flip, or by calls that wait for the display,
 * which a worker makes. */
#include "base/log.h"
#include "daemon/display/drm_output.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <xf86drm.h>

enum { FLIP_TIMEOUT_MS = 1000, MOST_LOST_FLIPS = 3 };

static int area(struct box box)
{
    return box_width(box) * box_height(box);
}

/* An SPI panel's driver sends one box around all that it is given at once. */
static bool is_worth_splitting(const struct damage *dirty)
{
    int64_t sum = 0;
    for (int i = 0; i < dirty->count; i++)
        sum += area(dirty->boxes[i]);
    return 2 * sum < area(damage_bounds(dirty));
}

static int mark_dirty(const struct drm_output *drm)
{
    const struct damage *dirty = &drm->job.dirty;
    drmModeClip clips[DAMAGE_BOXES];
    for (int i = 0; i < dirty->count; i++) {
        struct box box = dirty->boxes[i];
        clips[i] = (drmModeClip){(uint16_t)box.left, (uint16_t)box.top, (uint16_t)(box.right + 1),
                                 (uint16_t)(box.bottom + 1)};
    }
    int at_once = drm->output.on_wire && is_worth_splitting(dirty) ? 1 : dirty->count, result = 0;
    for (int i = 0; i < dirty->count && result == 0; i += at_once)
        result = drmModeDirtyFB(drm->route.fd, drm->job.framebuffer, clips + i, (uint32_t)at_once);
    return result == -ENOSYS ? 0 : -result; /* such a driver shows the buffer as it is written */
}

/* The jobs return 0 or an errno. */
static int show_job(void *context)
{
    struct drm_output *drm = context;
    struct drm_route *route = &drm->route;
    if (drm->job.sets_mode && drmModeSetCrtc(route->fd, route->crtc, drm->job.framebuffer, 0, 0,
                                             &route->connector, 1, &route->mode) != 0)
        return errno;
    return mark_dirty(drm);
}

static int switch_off_job(void *context)
{
    const struct drm_output *drm = context;
    drmModeSetCrtc(drm->route.fd, drm->route.crtc, 0, 0, 0, NULL, 0, NULL);
    return 0;
}

static void start_job(struct drm_output *drm, int (*job)(void *context))
{
    drm->output.busy = true;
    worker_start(drm->worker, job);
}

static void become_ready(struct drm_output *drm)
{
    drm->output.busy = false;
    if (drm->needs_switching_off) {
        drm->needs_switching_off = false;
        start_job(drm, switch_off_job);
    } else {
        drm->output.listener.on_ready(drm->output.listener.context);
    }
}

static void on_job_done(void *context, int error)
{
    struct drm_output *drm = context;
    struct output *output = &drm->output;
    if (error) {
        log_line("cannot show the picture on %s: %s", output->name, strerror(error));
        output->listener.on_failure(output->listener.context);
        return;
    }
    output->lit = !drm->needs_mode;
    become_ready(drm);
}

static void on_flip_timeout(uv_timer_t *timer)
{
    struct drm_output *drm = timer->data;
    drm->lost_flips++;
    log_line("a page flip on %s never ended%s", drm->output.name,
             drm->lost_flips == MOST_LOST_FLIPS ? ", so it gets no more" : "");
    drm->needs_mode = true;
    drm->output.needs_frame = true;
    become_ready(drm);
}

static bool flip(struct drm_output *drm, uint32_t framebuffer)
{
    if (drm->lost_flips >= MOST_LOST_FLIPS)
        return false;
    if (drmModePageFlip(drm->route.fd, drm->route.crtc, framebuffer, DRM_MODE_PAGE_FLIP_EVENT,
                        drm) != 0) {
        if (!drm->refusal_logged)
            log_line("%s refused a page flip: %s", drm->output.name, strerror(errno));
        drm->refusal_logged = true;
        return false;
    }
    drm->output.busy = true;
    uv_timer_start(&drm->flip_timeout, on_flip_timeout, FLIP_TIMEOUT_MS, 0);
    return true;
}

/* Setting the mode again stands in for a refused flip, though not for its pace. */
void drm_show(struct output *output, int surface, const struct damage *changed)
{
    struct drm_output *drm = (struct drm_output *)output;
    uint32_t framebuffer = drm->buffers[surface].framebuffer;
    bool flips = output->surface_count > 1;
    if (flips && !drm->needs_mode) {
        bool flipped = flip(drm, framebuffer);
        output->paced = flipped && drm->has_refresh;
        if (flipped)
            return;
    }
    drm->job = (struct drm_job){.framebuffer = framebuffer, .sets_mode = flips || drm->needs_mode};
    if (!flips)
        drm->job.dirty = *changed;
    drm->needs_mode = false;
    output->lit = !drm->job.sets_mode;
    start_job(drm, show_job);
}

void drm_set_power(struct output *output, bool on)
{
    struct drm_output *drm = (struct drm_output *)output;
    drm->needs_mode = true;
    drm->needs_switching_off = false;
    output->lit = false;
    if (on)
        return;
    if (!drm->output.on_wire) {
        worker_wait(drm->worker);
        switch_off_job(drm);
    } else if (output->busy) {
        drm->needs_switching_off = true;
    } else {
        start_job(drm, switch_off_job);
    }
}

bool drm_await_refresh(struct output *output)
{
    struct drm_output *drm = (struct drm_output *)output;
    return output->lit &&
           drmCrtcQueueSequence(drm->route.fd, drm->route.crtc, DRM_CRTC_SEQUENCE_RELATIVE, 1, NULL,
                                (uintptr_t)drm) == 0;
}

static void on_page_flip(int fd, unsigned frame, unsigned seconds, unsigned microseconds,
                         void *data)
{
    (void)fd, (void)frame, (void)seconds, (void)microseconds;
    struct drm_output *drm = data;
    if (!uv_is_active((uv_handle_t *)&drm->flip_timeout))
        return; /* it was given up for lost */
    uv_timer_stop(&drm->flip_timeout);
    drm->lost_flips = 0;
    become_ready(drm);
}

static void on_sequence(int fd, uint64_t sequence, uint64_t nanoseconds, uint64_t data)
{
    (void)fd, (void)sequence, (void)nanoseconds;
    const struct output *output = (struct output *)(uintptr_t)data; /* NOLINT: libdrm's type */
    output->listener.on_refresh(output->listener.context);
}

static void on_readable(uv_poll_t *poll, int status, int events)
{
    (void)events;
    const struct drm_output *drm = poll->data;
    drmEventContext handlers = {
        .version = 4, .page_flip_handler = on_page_flip, .sequence_handler = on_sequence};
    if (status < 0 || (drmHandleEvent(drm->route.fd, &handlers) < 0 && errno != EAGAIN))
        uv_poll_stop(poll); /* the next flip will fail, and say why */
}

bool drm_start_showing(struct drm_output *drm, uv_loop_t *loop)
{
    uv_poll_init(loop, &drm->events, drm->route.fd);
    uv_timer_init(loop, &drm->flip_timeout);
    drm->events.data = drm->flip_timeout.data = drm;
    drm->open_handles = 2;
    drm->needs_mode = true;
    uv_poll_start(&drm->events, UV_READABLE, on_readable);
    drm->worker = worker_new(loop, on_job_done, drm);
    return drm->worker != NULL;
}

static void on_closed(uv_handle_t *handle)
{
    struct drm_output *drm = handle->data;
    if (--drm->open_handles == 0)
        free(drm);
}

void drm_stop_showing(struct drm_output *drm)
{
    worker_free(drm->worker);
    uv_close((uv_handle_t *)&drm->events, on_closed);
    uv_close((uv_handle_t *)&drm->flip_timeout, on_closed);
}
