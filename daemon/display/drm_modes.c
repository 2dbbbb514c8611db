#include "daemon/display/drm_modes.h"

enum { USUAL_RATE = 60, SLOWEST_SMOOTH_RATE = 48 };

static double distance(double a, double b)
{
    return a > b ? a - b : b - a;
}

static bool is_interlaced(const drmModeModeInfo *mode)
{
    return mode->flags & DRM_MODE_FLAG_INTERLACE;
}

double drm_mode_rate(const drmModeModeInfo *mode)
{
    double pixels = (double)mode->htotal * mode->vtotal * max_int(mode->vscan, 1);
    if (mode->flags & DRM_MODE_FLAG_DBLSCAN)
        pixels *= 2;
    if (is_interlaced(mode))
        pixels /= 2;
    double rate = pixels > 0 ? 1000.0 * mode->clock / pixels : mode->vrefresh;
    return rate < 1 ? 0 : (double)(int64_t)(rate * 100 + 0.5) / 100;
}

static bool is_smooth(const drmModeModeInfo *mode)
{
    return drm_mode_rate(mode) >= SLOWEST_SMOOTH_RATE;
}

static bool has_size(const drmModeModeInfo *mode, int width, int height)
{
    return mode->hdisplay == width && mode->vdisplay == height;
}

static bool has_rate(const drmModeModeInfo *mode, double rate)
{
    return distance(drm_mode_rate(mode), rate) < 0.5;
}

bool drm_mode_is_requested(const drmModeModeInfo *mode, const struct output_request *request)
{
    return (!request->width || has_size(mode, request->width, request->height)) &&
           (request->refresh_rate == 0 || has_rate(mode, request->refresh_rate));
}

/* Of two modes of one size. `rate` is the one that was asked for, or 0. */
static bool has_better_rate(const drmModeModeInfo *a, const drmModeModeInfo *b, double rate)
{
    if (rate > 0 && has_rate(a, rate) != has_rate(b, rate))
        return has_rate(a, rate);
    if (is_interlaced(a) != is_interlaced(b))
        return is_interlaced(b);
    if (rate > 0)
        return distance(drm_mode_rate(a), rate) < distance(drm_mode_rate(b), rate);
    if ((a->type ^ b->type) & DRM_MODE_TYPE_USERDEF)
        return a->type & DRM_MODE_TYPE_USERDEF;
    if (is_smooth(a) != is_smooth(b))
        return is_smooth(a);
    /* A monitor's own 59.95 Hz is better than a television's 60 that it also takes. */
    if (has_rate(a, drm_mode_rate(b)) && (a->type ^ b->type) & DRM_MODE_TYPE_PREFERRED)
        return a->type & DRM_MODE_TYPE_PREFERRED;
    return distance(drm_mode_rate(a), USUAL_RATE) < distance(drm_mode_rate(b), USUAL_RATE);
}

static const drmModeModeInfo *best_of_size(const drmModeConnector *connector, int width, int height,
                                           double rate)
{
    const drmModeModeInfo *best = NULL;
    for (int i = 0; i < connector->count_modes; i++) {
        const drmModeModeInfo *mode = &connector->modes[i];
        if (has_size(mode, width, height) && (!best || has_better_rate(mode, best, rate)))
            best = mode;
    }
    return best;
}

static const drmModeModeInfo *first_of_type(const drmModeConnector *connector, uint32_t type)
{
    for (int i = 0; i < connector->count_modes; i++)
        if (connector->modes[i].type & type)
            return &connector->modes[i];
    return NULL;
}

static int area(const drmModeModeInfo *mode)
{
    return mode->hdisplay * mode->vdisplay;
}

/* Loosely, because a 4K television lists 4096x2160 first. 16:10 is still not 16:9. */
static bool has_shape_of(const drmModeModeInfo *mode, const drmModeModeInfo *other)
{
    double ratio = (double)mode->hdisplay * other->vdisplay / mode->vdisplay / other->hdisplay;
    return distance(ratio, 1) < 0.08;
}

/* For a display that is slow at its own size: the largest smooth mode of the same shape. */
static const drmModeModeInfo *smaller_and_smooth(const drmModeConnector *connector,
                                                 const drmModeModeInfo *own)
{
    const drmModeModeInfo *best = NULL;
    for (int i = 0; i < connector->count_modes; i++) {
        const drmModeModeInfo *mode = &connector->modes[i];
        if (is_smooth(mode) && !is_interlaced(mode) && has_shape_of(mode, own) &&
            area(mode) < area(own) && (!best || area(mode) > area(best)))
            best = mode;
    }
    return best ? best_of_size(connector, best->hdisplay, best->vdisplay, 0) : NULL;
}

const drmModeModeInfo *drm_choose_mode(const drmModeConnector *connector,
                                       const struct output_request *request)
{
    const drmModeModeInfo *mode =
        best_of_size(connector, request->width, request->height, request->refresh_rate);
    if (!mode) /* the kernel's command line may name one */
        mode = first_of_type(connector, DRM_MODE_TYPE_USERDEF);
    if (mode || !connector->count_modes)
        return mode;

    const drmModeModeInfo *preferred = first_of_type(connector, DRM_MODE_TYPE_PREFERRED);
    if (!preferred)
        preferred = &connector->modes[0];
    mode = best_of_size(connector, preferred->hdisplay, preferred->vdisplay, 0);
    const drmModeModeInfo *smooth = is_smooth(mode) ? NULL : smaller_and_smooth(connector, mode);
    return smooth ? smooth : mode;
}
