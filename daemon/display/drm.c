/* The DRM output: two dumb buffers and page flips, or one buffer and DirtyFB. */
#include "base/log.h"
#include "daemon/display/drm_modes.h"
#include "daemon/display/drm_output.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <xf86drm.h>

static bool exists(struct output *output)
{
    const struct drm_output *drm = (struct drm_output *)output;
    drmModeCrtc *crtc = drmModeGetCrtc(drm->route.fd, drm->route.crtc);
    bool answers = crtc != NULL; /* another card may have come under the same name */
    drmModeFreeCrtc(crtc);
    return answers && access(drm->route.card, F_OK) == 0;
}

static enum output_state check(struct output *output)
{
    struct drm_output *drm = (struct drm_output *)output;
    drm->needs_mode = true; /* a cable that was out for a moment may need its link trained */
    drm->lost_flips = 0;
    return exists(output) ? drm_check_route(&drm->request, &drm->route) : OUTPUT_CHANGED;
}

/* Always the full size that the driver names: some refuse or ignore any other. */
static bool set_cursor(struct output *output, const uint32_t *argb)
{
    struct drm_output *drm = (struct drm_output *)output;
    struct dumb_buffer *cursor = &drm->cursor;
    int fd = drm->route.fd, size = output->cursor_size;
    if (!argb)
        return drmModeSetCursor(fd, drm->route.crtc, 0, 0, 0) == 0;
    if (!cursor->handle && !dumb_create(fd, cursor, size, size, 32))
        return false;
    for (int y = 0; y < size; y++)
        memcpy(cursor->surface.pixels + y * cursor->surface.pitch, argb + y * size,
               4 * (size_t)size);
    return drmModeSetCursor(fd, drm->route.crtc, cursor->handle, (uint32_t)size, (uint32_t)size) ==
           0;
}

static void move_cursor(struct output *output, int x, int y)
{
    const struct drm_output *drm = (struct drm_output *)output;
    drmModeMoveCursor(drm->route.fd, drm->route.crtc, x, y);
}

static void destroy(struct output *output)
{
    struct drm_output *drm = (struct drm_output *)output;
    int fd = drm->route.fd;
    drm_stop_showing(drm);
    if (drm->cursor.handle)
        set_cursor(output, NULL);
    drm_give_back(&drm->route, &drm->takeover);
    dumb_destroy(fd, &drm->cursor);
    dumb_destroy(fd, &drm->buffers[0]);
    dumb_destroy(fd, &drm->buffers[1]);
    close(fd);
}

static const struct output_ops drm_ops = {
    .show = drm_show,
    .set_power = drm_set_power,
    .exists = exists,
    .check = check,
    .await_refresh = drm_await_refresh,
    .set_cursor = set_cursor,
    .move_cursor = move_cursor,
    .destroy = destroy,
};

static uint64_t capability(const struct drm_output *drm, uint64_t which, uint64_t otherwise)
{
    uint64_t value;
    return drmGetCap(drm->route.fd, which, &value) == 0 ? value : otherwise;
}

static int cursor_size(const struct drm_output *drm)
{
    enum { USUAL = 64, LARGEST = 256 };
    uint64_t width = capability(drm, DRM_CAP_CURSOR_WIDTH, USUAL);
    uint64_t height = capability(drm, DRM_CAP_CURSOR_HEIGHT, USUAL);
    return width == height && width <= LARGEST ? (int)width : USUAL;
}

/* A CRTC that is off gives EINVAL; only a driver with no refresh gives EOPNOTSUPP. */
static bool has_refresh(const struct drm_route *route)
{
    uint64_t sequence, nanoseconds;
    return drmCrtcGetSequence(route->fd, route->crtc, &sequence, &nanoseconds) == 0 ||
           errno == EINVAL;
}

static bool has_usb_driver(const struct drm_route *route)
{
    static const char *const names[] = {"udl", "evdi", "gm12u320", "gud"};
    drmVersion *driver = drmGetVersion(route->fd);
    bool found = false;
    for (size_t i = 0; driver && i < COUNT_OF(names); i++)
        found |= strcmp(driver->name, names[i]) == 0;
    drmFreeVersion(driver);
    return found;
}

/* A flip would send such a display a whole frame. The connector may not tell: DisplayLink's is
 * called VGA, and others' Unknown. But a real display whose card has no refresh is not scanned out
 * of our buffer, so it must be sent its pixels. */
static bool is_on_wire(const struct drm_output *drm)
{
    uint32_t type = drm->route.connector_type;
    return type == DRM_MODE_CONNECTOR_SPI || type == DRM_MODE_CONNECTOR_USB ||
           has_usb_driver(&drm->route) || (!drm->has_refresh && type != DRM_MODE_CONNECTOR_VIRTUAL);
}

static void describe(struct drm_output *drm)
{
    struct output *output = &drm->output;
    const struct drm_route *route = &drm->route;
    drm->has_refresh = has_refresh(route);
    *output = (struct output){
        .ops = &drm_ops,
        .kind = "drm",
        .width = route->mode.hdisplay,
        .height = route->mode.vdisplay,
        .refresh_rate = drm_mode_rate(&route->mode),
        .on_wire = is_on_wire(drm),
    };
    if (!output->on_wire) /* or each move would wait for the wire */
        output->cursor_size = cursor_size(drm);
    snprintf(output->name, sizeof output->name, "%s %s", route->card, route->connector_name);
}

static bool add_surface(struct drm_output *drm, const struct pixel_format *format)
{
    struct output *output = &drm->output;
    struct dumb_buffer *buffer = &drm->buffers[output->surface_count];
    if (!dumb_create_framebuffer(drm->route.fd, buffer, output->width, output->height,
                                 8 * format->bytes))
        return false;
    output->format = *format;
    output->surfaces[output->surface_count++] = buffer->surface;
    return true;
}

static bool add_first_surface(struct drm_output *drm)
{
    const struct output *output = &drm->output;
    /* Given more bits than its wire carries, the driver would convert them again. */
    bool prefers_16 = output->on_wire && capability(drm, DRM_CAP_DUMB_PREFERRED_DEPTH, 0) == 16;
    if ((prefers_16 && add_surface(drm, &rgb565)) || add_surface(drm, &xrgb8888))
        return true;
    if (add_surface(drm, &rgb565)) {
        log_line("%s has no 32-bit buffer to give, so colours have 16 bits", output->name);
        return true;
    }
    log_line("cannot make a %dx%d buffer on %s", output->width, output->height, output->name);
    return false;
}

static bool add_surfaces(struct drm_output *drm)
{
    struct output *output = &drm->output;
    if (!add_first_surface(drm))
        return false;
    if (output->on_wire || drm->request.dirty_fb)
        return true;
    if (add_surface(drm, &output->format))
        output->paced = drm->has_refresh;
    else
        log_line("%s has memory for only one buffer, so moving pictures may tear", output->name);
    return true;
}

static void log_unmet_request(const struct drm_output *drm)
{
    const struct output_request *request = &drm->request;
    char rate[32] = "";
    if (drm_mode_is_requested(&drm->route.mode, request))
        return;
    if (request->refresh_rate > 0)
        snprintf(rate, sizeof rate, "@%g", request->refresh_rate);
    log_line("%s does not offer %dx%d%s, so it gets %dx%d@%g", drm->route.connector_name,
             request->width, request->height, rate, drm->output.width, drm->output.height,
             drm->output.refresh_rate);
}

struct output *drm_open(uv_loop_t *loop, const struct output_request *request, bool *taken)
{
    struct drm_output *drm = calloc(1, sizeof *drm);
    *taken = false;
    if (!drm || !drm_find(request, &drm->route, taken)) {
        free(drm);
        return NULL;
    }
    drm->request = *request;
    describe(drm);
    log_unmet_request(drm);
    if (!drm_start_showing(drm, loop) || !add_surfaces(drm)) {
        destroy(&drm->output);
        return NULL;
    }
    drm->output.console = drm_take_over(&drm->route, &drm->takeover);
    return &drm->output;
}
