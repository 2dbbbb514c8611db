/* The DRM output: two dumb buffers and page flips, or one buffer and DirtyFB. */
#include "base/log.h"
#include "daemon/display/drm_probe.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xf86drm.h>

struct dumb_buffer {
    uint32_t handle, pitch, framebuffer;
    uint8_t *pixels;
    size_t size;
};

struct drm_output {
    struct output output;
    struct output_request request;
    struct drm_route route;
    drmModeCrtc *console_crtc;
    struct dumb_buffer buffers[2], cursor;
    uv_poll_t events;
    bool mode_is_set;
};

static bool dumb_create(int fd, struct dumb_buffer *buffer, int width, int height, int bits)
{
    struct drm_mode_create_dumb create = {
        .width = (uint32_t)width, .height = (uint32_t)height, .bpp = (uint32_t)bits};
    if (drmIoctl(fd, DRM_IOCTL_MODE_CREATE_DUMB, &create))
        return false;
    *buffer = (struct dumb_buffer){create.handle, create.pitch, 0, NULL, (size_t)create.size};
    struct drm_mode_map_dumb map = {.handle = create.handle};
    if (drmIoctl(fd, DRM_IOCTL_MODE_MAP_DUMB, &map))
        return false;
    void *pixels =
        mmap(NULL, buffer->size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, (off_t)map.offset);
    buffer->pixels = pixels == MAP_FAILED ? NULL : pixels;
    return buffer->pixels;
}

static void dumb_destroy(int fd, struct dumb_buffer *buffer)
{
    if (buffer->framebuffer)
        drmModeRmFB(fd, buffer->framebuffer);
    if (buffer->pixels)
        munmap(buffer->pixels, buffer->size);
    if (buffer->handle)
        drmIoctl(fd, DRM_IOCTL_MODE_DESTROY_DUMB, &(struct drm_mode_destroy_dumb){buffer->handle});
    *buffer = (struct dumb_buffer){0};
}

static bool add_surface(struct drm_output *drm, const struct pixel_format *format)
{
    struct output *output = &drm->output;
    struct dumb_buffer *buffer = &drm->buffers[output->surface_count];
    uint8_t bits = (uint8_t)(8 * format->bytes), depth = bits == 32 ? 24 : bits;
    if (!dumb_create(drm->route.fd, buffer, output->width, output->height, bits) ||
        drmModeAddFB(drm->route.fd, (uint32_t)output->width, (uint32_t)output->height, depth, bits,
                     buffer->pitch, buffer->handle, &buffer->framebuffer)) {
        dumb_destroy(drm->route.fd, buffer);
        return false;
    }
    output->format = *format;
    output->surfaces[output->surface_count++] = (struct surface){buffer->pixels, buffer->pitch};
    return true;
}

static int mark_dirty(const struct drm_output *drm, const struct damage *changed)
{
    drmModeClip clips[DAMAGE_BOXES];
    for (int i = 0; i < changed->count; i++) {
        struct box box = changed->boxes[i];
        clips[i] = (drmModeClip){(uint16_t)box.left, (uint16_t)box.top, (uint16_t)(box.right + 1),
                                 (uint16_t)(box.bottom + 1)};
    }
    if (!changed->count)
        return 0;
    int result =
        drmModeDirtyFB(drm->route.fd, drm->buffers[0].framebuffer, clips, (uint32_t)changed->count);
    return result == -ENOSYS ? 0 : result; /* such a driver shows the buffer as it is written */
}

static enum shown show(struct output *output, int surface, const struct damage *changed)
{
    struct drm_output *drm = (struct drm_output *)output;
    struct drm_route *route = &drm->route;
    uint32_t framebuffer = drm->buffers[surface].framebuffer;
    bool single = output->surface_count == 1;
    if (drm->mode_is_set && !single &&
        drmModePageFlip(route->fd, route->crtc, framebuffer, DRM_MODE_PAGE_FLIP_EVENT, output) == 0)
        return SHOWN_AT_FLIP;
    /* Setting the mode also stands in for a flip that the driver refused, though not for its pace.
     */
    output->paced &= !drm->mode_is_set;
    if (!drm->mode_is_set || !single)
        drm->mode_is_set = drmModeSetCrtc(route->fd, route->crtc, framebuffer, 0, 0,
                                          &route->connector, 1, &route->mode) == 0;
    if (drm->mode_is_set && (!single || mark_dirty(drm, changed) == 0))
        return SHOWN_NOW;
    log_line("cannot show the picture on %s: %s", output->name, strerror(errno));
    return SHOWN_NEVER;
}

static void set_power(struct output *output, bool on)
{
    struct drm_output *drm = (struct drm_output *)output;
    drm->mode_is_set = false;
    if (!on)
        drmModeSetCrtc(drm->route.fd, drm->route.crtc, 0, 0, 0, NULL, 0, NULL);
}

static bool is_current(struct output *output)
{
    struct drm_output *drm = (struct drm_output *)output;
    drm->mode_is_set = false; /* a cable that was out for a moment may need its link trained */
    return access(drm->route.card, F_OK) == 0 && drm_route_holds(&drm->request, &drm->route);
}

/* Always the full size that the driver names: some refuse or ignore any other. */
static bool set_cursor(struct output *output, const uint32_t *argb)
{
    struct drm_output *drm = (struct drm_output *)output;
    int fd = drm->route.fd, size = output->cursor_size;
    if (!argb)
        return drmModeSetCursor(fd, drm->route.crtc, 0, 0, 0) == 0;
    if (!drm->cursor.pixels && !dumb_create(fd, &drm->cursor, size, size, 32))
        return false;
    for (int y = 0; y < size; y++)
        memcpy(drm->cursor.pixels + (size_t)y * drm->cursor.pitch, argb + y * size,
               4 * (size_t)size);
    return drmModeSetCursor(fd, drm->route.crtc, drm->cursor.handle, (uint32_t)size,
                            (uint32_t)size) == 0;
}

static void move_cursor(struct output *output, int x, int y)
{
    const struct drm_output *drm = (struct drm_output *)output;
    drmModeMoveCursor(drm->route.fd, drm->route.crtc, x, y);
}

static void on_page_flip(int fd, unsigned frame, unsigned seconds, unsigned microseconds,
                         void *data)
{
    (void)fd, (void)frame, (void)seconds, (void)microseconds;
    struct output *output = data;
    output->on_flip(output->context);
}

static void on_readable(uv_poll_t *poll, int status, int events)
{
    (void)events;
    const struct drm_output *drm = poll->data;
    drmEventContext handlers = {.version = 2, .page_flip_handler = on_page_flip};
    if (status < 0 || (drmHandleEvent(drm->route.fd, &handlers) < 0 && errno != EAGAIN))
        uv_poll_stop(poll); /* the next flip will fail, and say why */
}

static void on_closed(uv_handle_t *handle)
{
    free(handle->data);
}

static void destroy(struct output *output)
{
    struct drm_output *drm = (struct drm_output *)output;
    struct drm_route *route = &drm->route;
    drmModeCrtc *console = drm->console_crtc;
    uv_close((uv_handle_t *)&drm->events, on_closed);
    if (drm->cursor.handle)
        set_cursor(output, NULL);
    if (console && console->mode_valid && console->buffer_id)
        drmModeSetCrtc(route->fd, route->crtc, console->buffer_id, console->x, console->y,
                       &route->connector, 1, &console->mode);
    drmModeFreeCrtc(console);
    dumb_destroy(route->fd, &drm->cursor);
    dumb_destroy(route->fd, &drm->buffers[0]);
    dumb_destroy(route->fd, &drm->buffers[1]);
    close(route->fd);
}

static const struct output_ops drm_ops = {show,       set_power,   is_current,
                                          set_cursor, move_cursor, destroy};

static void describe(struct drm_output *drm)
{
    enum { USUAL_CURSOR = 64, LARGEST_CURSOR = 256 };
    struct output *output = &drm->output;
    const struct drm_route *route = &drm->route;
    uint64_t width = USUAL_CURSOR, height = USUAL_CURSOR, sequence, nanoseconds;
    drmGetCap(route->fd, DRM_CAP_CURSOR_WIDTH, &width);
    drmGetCap(route->fd, DRM_CAP_CURSOR_HEIGHT, &height);
    *output = (struct output){
        .ops = &drm_ops,
        .kind = "drm",
        .width = route->mode.hdisplay,
        .height = route->mode.vdisplay,
        .cursor_size = width == height && width <= LARGEST_CURSOR ? (int)width : USUAL_CURSOR,
        /* A CRTC that is off gives EINVAL; only a driver with no refresh gives EOPNOTSUPP. */
        .paced = drmCrtcGetSequence(route->fd, route->crtc, &sequence, &nanoseconds) == 0 ||
                 errno == EINVAL,
    };
    snprintf(output->name, sizeof output->name, "%s %s", route->card, route->connector_name);
}

struct output *drm_open(uv_loop_t *loop, const struct output_request *request, bool *busy)
{
    struct drm_output *drm = calloc(1, sizeof *drm);
    *busy = false;
    if (!drm || !drm_find(request, &drm->route, busy)) {
        free(drm);
        return NULL;
    }
    struct output *output = &drm->output;
    drm->request = *request;
    describe(drm);
    uv_poll_init(loop, &drm->events, drm->route.fd);
    drm->events.data = drm;
    if (!add_surface(drm, &xrgb8888) && !add_surface(drm, &rgb565)) {
        log_line("cannot make a %dx%d buffer on %s", output->width, output->height, output->name);
        destroy(output);
        return NULL;
    }
    /* A flip would send a whole frame down these slow wires; DirtyFB sends what changed. */
    bool slow_wire = drm->route.connector_type == DRM_MODE_CONNECTOR_SPI ||
                     drm->route.connector_type == DRM_MODE_CONNECTOR_USB;
    if (slow_wire || request->dirty_fb || !add_surface(drm, &output->format))
        output->paced = false;
    drm->console_crtc = drmModeGetCrtc(drm->route.fd, drm->route.crtc);
    uv_poll_start(&drm->events, UV_READABLE, on_readable);
    return output;
}
