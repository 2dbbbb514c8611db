/* The fbdev output, at 16 or 32 bits. */
#include "base/files.h"
#include "base/log.h"
#include "daemon/display/output.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/fb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

struct fbdev_output {
    struct output output;
    int fd;
    struct fb_var_screeninfo shape;
    uint8_t *memory;
    size_t size;
};

static void show(struct output *output, int surface, const struct damage *changed)
{
    (void)output, (void)surface, (void)changed;
}

/* Many framebuffers cannot blank, so it is painted black as well. */
static void set_power(struct output *output, bool on)
{
    const struct fbdev_output *fbdev = (struct fbdev_output *)output;
    if (!on)
        memset(fbdev->memory, 0, fbdev->size);
    ioctl(fbdev->fd, FBIOBLANK, on ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN);
}

static bool exists(struct output *output)
{
    const struct fbdev_output *fbdev = (struct fbdev_output *)output;
    struct fb_var_screeninfo now;
    return ioctl(fbdev->fd, FBIOGET_VSCREENINFO, &now) == 0 && now.xres == fbdev->shape.xres &&
           now.yres == fbdev->shape.yres && now.bits_per_pixel == fbdev->shape.bits_per_pixel;
}

static enum output_state check(struct output *output)
{
    return exists(output) ? OUTPUT_SAME : OUTPUT_CHANGED;
}

static void destroy(struct output *output)
{
    struct fbdev_output *fbdev = (struct fbdev_output *)output;
    if (fbdev->memory) {
        memset(fbdev->memory, 0, fbdev->size);
        munmap(fbdev->memory, fbdev->size);
        ioctl(fbdev->fd, FBIOBLANK, FB_BLANK_UNBLANK);
        fbdev->shape.activate =
            FB_ACTIVATE_NOW | FB_ACTIVATE_FORCE; /* the console redraws itself */
        ioctl(fbdev->fd, FBIOPUT_VSCREENINFO, &fbdev->shape);
    }
    close(fbdev->fd);
    free(fbdev);
}

static const struct output_ops fbdev_ops = {
    .show = show, .set_power = set_power, .exists = exists, .check = check, .destroy = destroy};

static bool map_memory(struct fbdev_output *fbdev, struct problem *problem)
{
    struct fb_fix_screeninfo fixed;
    const struct fb_var_screeninfo *shape = &fbdev->shape;
    if (ioctl(fbdev->fd, FBIOGET_FSCREENINFO, &fixed) < 0 ||
        ioctl(fbdev->fd, FBIOGET_VSCREENINFO, &fbdev->shape) < 0)
        return refuse(problem, "%s", strerror(errno));
    uint32_t bits = shape->bits_per_pixel;
    if ((bits != 16 && bits != 32) || fixed.type != FB_TYPE_PACKED_PIXELS)
        return refuse(problem, "it has %u bits to a pixel, not 16 or 32; try fbset -depth 32",
                      bits);
    size_t start = (size_t)shape->yoffset * fixed.line_length + shape->xoffset * bits / 8;
    fbdev->size = (size_t)(shape->yoffset + shape->yres) * fixed.line_length;
    if (!shape->xres || !shape->yres || fbdev->size > fixed.smem_len)
        return refuse(problem, "its memory is smaller than its picture");
    void *memory = mmap(NULL, fbdev->size, PROT_READ | PROT_WRITE, MAP_SHARED, fbdev->fd, 0);
    if (memory == MAP_FAILED)
        return refuse(problem, "%s", strerror(errno));
    fbdev->memory = memory;
    fbdev->output = (struct output){
        .ops = &fbdev_ops,
        .kind = "fbdev",
        .width = (int)shape->xres,
        .height = (int)shape->yres,
        .format = {(int)bits / 8,
                   {(int)shape->red.offset, (int)shape->red.length},
                   {(int)shape->green.offset, (int)shape->green.length},
                   {(int)shape->blue.offset, (int)shape->blue.length},
                   ((1U << shape->transp.length) - 1) << shape->transp.offset},
        .surfaces = {{fbdev->memory + start, (ptrdiff_t)fixed.line_length}},
        .surface_count = 1,
    };
    return true;
}

bool fbdev_leads_nowhere(void)
{
    glob_t connectors;
    bool nowhere =
        glob("/sys/class/graphics/fb0/device/drm/card*/card*/status", 0, NULL, &connectors) == 0;
    for (size_t i = 0; nowhere && i < connectors.gl_pathc; i++) {
        struct buffer status = {0};
        struct problem problem;
        nowhere = strstr(connectors.gl_pathv[i], "Writeback") ||
                  (file_read(connectors.gl_pathv[i], 1 << 16, &status, &problem) &&
                   strcmp(buffer_string(&status), "disconnected\n") == 0);
        buffer_free(&status);
    }
    globfree(&connectors);
    return nowhere;
}

struct output *fbdev_open(const struct output_request *request)
{
    const char *path = request->device ? request->device : "/dev/fb0";
    struct fbdev_output *fbdev = calloc(1, sizeof *fbdev);
    struct problem problem;
    if (!fbdev || (fbdev->fd = open(path, O_RDWR | O_CLOEXEC)) < 0) {
        if (!request->quiet && (errno != ENOENT || request->device))
            log_open_failure(path);
        free(fbdev);
        return NULL;
    }
    if (!map_memory(fbdev, &problem)) {
        if (!request->quiet)
            log_line("cannot use %s: %s", path, problem.text);
        destroy(&fbdev->output);
        return NULL;
    }
    snprintf(fbdev->output.name, sizeof fbdev->output.name, "%s", path);
    set_power(&fbdev->output, true);
    return &fbdev->output;
}
