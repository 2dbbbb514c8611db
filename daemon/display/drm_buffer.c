#include "daemon/display/drm_buffer.h"

#include <sys/mman.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

bool dumb_create(int fd, struct dumb_buffer *buffer, int width, int height, int bits)
{
    struct drm_mode_create_dumb create = {
        .width = (uint32_t)width, .height = (uint32_t)height, .bpp = (uint32_t)bits};
    if (drmIoctl(fd, DRM_IOCTL_MODE_CREATE_DUMB, &create))
        return false;
    *buffer = (struct dumb_buffer){.handle = create.handle, .size = (size_t)create.size};
    struct drm_mode_map_dumb map = {.handle = create.handle};
    void *pixels = MAP_FAILED;
    if (drmIoctl(fd, DRM_IOCTL_MODE_MAP_DUMB, &map) == 0)
        pixels =
            mmap(NULL, buffer->size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, (off_t)map.offset);
    if (pixels == MAP_FAILED) {
        dumb_destroy(fd, buffer);
        return false;
    }
    buffer->surface = (struct surface){pixels, (ptrdiff_t)create.pitch};
    return true;
}

bool dumb_create_framebuffer(int fd, struct dumb_buffer *buffer, int width, int height, int bits)
{
    int depth = bits == 32 ? 24 : bits;
    if (dumb_create(fd, buffer, width, height, bits) &&
        drmModeAddFB(fd, (uint32_t)width, (uint32_t)height, (uint8_t)depth, (uint8_t)bits,
                     (uint32_t)buffer->surface.pitch, buffer->handle, &buffer->framebuffer) == 0)
        return true;
    dumb_destroy(fd, buffer);
    return false;
}

void dumb_destroy(int fd, struct dumb_buffer *buffer)
{
    if (buffer->framebuffer)
        drmModeRmFB(fd, buffer->framebuffer);
    if (buffer->surface.pixels)
        munmap(buffer->surface.pixels, buffer->size);
    if (buffer->handle)
        drmIoctl(fd, DRM_IOCTL_MODE_DESTROY_DUMB, &(struct drm_mode_destroy_dumb){buffer->handle});
    *buffer = (struct dumb_buffer){0};
}
