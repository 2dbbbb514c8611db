#include "daemon/display/drm_probe.h"

#include "base/log.h"

#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>
#include <xf86drm.h>

static bool is_requested(const drmModeModeInfo *mode, const struct output_request *request)
{
    return mode->hdisplay == request->width && mode->vdisplay == request->height;
}

/* NULL if no display is there. A composite socket cannot tell, so it counts only when named. */
static const drmModeModeInfo *choose_mode(const drmModeConnector *connector,
                                          const struct output_request *request)
{
    bool present = connector->connection == DRM_MODE_CONNECTED ||
                   (connector->connection == DRM_MODE_UNKNOWNCONNECTION && request->connector);
    const drmModeModeInfo *best = NULL;
    int best_score = -1;
    for (int i = 0; present && i < connector->count_modes; i++) {
        const drmModeModeInfo *mode = &connector->modes[i];
        int score = 8 * is_requested(mode, request) + 4 * !!(mode->type & DRM_MODE_TYPE_USERDEF) +
                    2 * !!(mode->type & DRM_MODE_TYPE_PREFERRED) +
                    !(mode->flags & DRM_MODE_FLAG_INTERLACE);
        if (score > best_score) {
            best_score = score;
            best = mode;
        }
    }
    return best;
}

/* The one that drives the connector now, or else the first that can. */
static uint32_t choose_crtc(int fd, const drmModeRes *resources, const drmModeConnector *connector)
{
    uint32_t chosen = 0;
    for (int i = 0; i < connector->count_encoders; i++) {
        drmModeEncoder *encoder = drmModeGetEncoder(fd, connector->encoders[i]);
        if (!encoder)
            continue;
        if (encoder->encoder_id == connector->encoder_id && encoder->crtc_id)
            chosen = encoder->crtc_id;
        for (int n = 0; !chosen && n < resources->count_crtcs; n++)
            if (encoder->possible_crtcs >> n & 1)
                chosen = resources->crtcs[n];
        drmModeFreeEncoder(encoder);
    }
    return chosen;
}

static bool try_connector(const struct output_request *request, const drmModeRes *resources,
                          const drmModeConnector *connector, struct drm_route *route)
{
    const char *type = drmModeGetConnectorTypeName(connector->connector_type);
    snprintf(route->connector_name, sizeof route->connector_name, "%s-%u", type ? type : "Unknown",
             connector->connector_type_id);
    if (request->connector && strcasecmp(request->connector, route->connector_name) != 0) {
        if (!request->quiet)
            log_line("%s has the connector %s", route->card, route->connector_name);
        return false;
    }
    const drmModeModeInfo *mode = choose_mode(connector, request);
    if (!mode || !(route->crtc = choose_crtc(route->fd, resources, connector)))
        return false;
    if (request->width && !is_requested(mode, request) && !request->quiet)
        log_line("%s does not offer %dx%d, so it gets %dx%d", route->connector_name, request->width,
                 request->height, mode->hdisplay, mode->vdisplay);
    route->connector = connector->connector_id;
    route->connector_type = connector->connector_type;
    route->mode = *mode;
    return true;
}

static bool try_card(const struct output_request *request, const char *path,
                     struct drm_route *route, bool *busy)
{
    snprintf(route->card, sizeof route->card, "%s", path);
    route->fd = open(path, O_RDWR | O_CLOEXEC | O_NONBLOCK);
    if (route->fd < 0) {
        if (!request->quiet)
            log_open_failure(path);
        return false;
    }
    bool found = false, master = drmIsMaster(route->fd) || drmSetMaster(route->fd) == 0;
    drmModeRes *resources = drmModeGetResources(route->fd); /* NULL for a card that only renders */
    for (int i = 0; resources && !found && i < resources->count_connectors; i++) {
        drmModeConnector *connector = drmModeGetConnector(route->fd, resources->connectors[i]);
        found = connector && try_connector(request, resources, connector, route);
        drmModeFreeConnector(connector);
    }
    drmModeFreeResources(resources);
    *busy |= found && !master;
    if (!found || !master)
        close(route->fd);
    return found && master;
}

bool drm_find(const struct output_request *request, struct drm_route *route, bool *busy)
{
    *busy = false;
    if (request->device)
        return try_card(request, request->device, route, busy);
    glob_t cards;
    bool found = false;
    if (glob("/dev/dri/card*", 0, NULL, &cards) == 0)
        for (size_t i = 0; !found && i < cards.gl_pathc; i++)
            found = try_card(request, cards.gl_pathv[i], route, busy);
    globfree(&cards);
    return found;
}

bool drm_is_busy(const struct output_request *request)
{
    struct drm_route route;
    struct output_request quietly = *request;
    bool busy;
    quietly.quiet = true;
    if (drm_find(&quietly, &route, &busy))
        close(route.fd);
    return busy;
}

bool drm_route_holds(const struct output_request *request, const struct drm_route *route)
{
    drmModeConnector *connector = drmModeGetConnector(route->fd, route->connector);
    const drmModeModeInfo *mode = connector ? choose_mode(connector, request) : NULL;
    bool holds = mode && mode->hdisplay == route->mode.hdisplay &&
                 mode->vdisplay == route->mode.vdisplay && mode->clock == route->mode.clock;
    drmModeFreeConnector(connector);
    return holds;
}
