#include "daemon/display/drm_probe.h"

#include "base/log.h"
#include "daemon/display/drm_modes.h"

#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>
#include <xf86drm.h>

/* Composite video, and VGA without DDC, cannot tell whether a display is there. Unless it is named,
 * such a connector is taken only in a second search, when no other has one. */
struct search {
    struct output_request request;
    bool may_guess, could_guess;
    bool taken; /* another program has the display that was found */
};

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

static bool try_connector(struct search *search, const drmModeRes *resources,
                          const drmModeConnector *connector, struct drm_route *route)
{
    const struct output_request *request = &search->request;
    const char *type = drmModeGetConnectorTypeName(connector->connector_type);
    snprintf(route->connector_name, sizeof route->connector_name, "%s-%u", type ? type : "Unknown",
             connector->connector_type_id);
    if (request->connector && strcasecmp(request->connector, route->connector_name) != 0) {
        if (!request->quiet)
            log_line("%s has the connector %s", route->card, route->connector_name);
        return false;
    }
    const drmModeModeInfo *mode = drm_choose_mode(connector, request);
    if (connector->connection == DRM_MODE_DISCONNECTED || !mode)
        return false;
    route->is_guess = connector->connection != DRM_MODE_CONNECTED && !request->connector;
    search->could_guess |= route->is_guess;
    if (route->is_guess && !search->may_guess)
        return false;
    route->crtc = choose_crtc(route->fd, resources, connector);
    route->connector = connector->connector_id;
    route->connector_type = connector->connector_type;
    route->mode = *mode;
    return route->crtc != 0;
}

static bool try_connectors(struct search *search, struct drm_route *route)
{
    bool found = false;
    drmModeRes *resources = drmModeGetResources(route->fd); /* NULL for a card that only renders */
    for (int i = 0; resources && !found && i < resources->count_connectors; i++) {
        drmModeConnector *connector = drmModeGetConnector(route->fd, resources->connectors[i]);
        found = connector && try_connector(search, resources, connector, route);
        drmModeFreeConnector(connector);
    }
    drmModeFreeResources(resources);
    return found;
}

static bool try_card(struct search *search, const char *path, struct drm_route *route)
{
    snprintf(route->card, sizeof route->card, "%s", path);
    route->fd = open(path, O_RDWR | O_CLOEXEC | O_NONBLOCK);
    if (route->fd < 0) {
        if (!search->request.quiet)
            log_open_failure(path);
        return false;
    }
    bool master = drmIsMaster(route->fd) || drmSetMaster(route->fd) == 0;
    bool found = try_connectors(search, route);
    search->taken |= found && !master;
    if (!found || !master)
        close(route->fd);
    return found && master;
}

static bool try_cards(struct search *search, struct drm_route *route)
{
    if (search->request.device)
        return try_card(search, search->request.device, route);
    glob_t cards;
    bool found = false;
    if (glob("/dev/dri/card*", 0, NULL, &cards) == 0)
        for (size_t i = 0; !found && i < cards.gl_pathc; i++)
            found = try_card(search, cards.gl_pathv[i], route);
    globfree(&cards);
    return found;
}

bool drm_find(const struct output_request *request, struct drm_route *route, bool *taken)
{
    struct search search = {.request = *request};
    bool found = try_cards(&search, route);
    if (!found && !search.taken && search.could_guess) {
        search.may_guess = search.request.quiet = true;
        found = try_cards(&search, route);
    }
    *taken = search.taken;
    return found;
}

bool drm_is_taken(const struct output_request *request)
{
    struct drm_route route;
    struct output_request quietly = *request;
    bool taken;
    quietly.quiet = true;
    if (drm_find(&quietly, &route, &taken))
        close(route.fd);
    return taken;
}

/* Our own card is asked through our descriptor, since only its master gets fresh answers. */
static bool any_is_connected(const struct output_request *request, const struct drm_route *ours)
{
    struct search search = {.request = *request};
    struct drm_route other = *ours;
    search.request.quiet = true;
    if (try_connectors(&search, &other))
        return true;
    bool found = try_cards(&search, &other);
    if (found)
        close(other.fd);
    return found;
}

static bool is_same_mode(const drmModeModeInfo *a, const drmModeModeInfo *b)
{
    return a->hdisplay == b->hdisplay && a->vdisplay == b->vdisplay && a->clock == b->clock &&
           drm_mode_rate(a) == drm_mode_rate(b);
}

enum output_state drm_check_route(const struct output_request *request,
                                  const struct drm_route *route)
{
    drmModeConnector *connector = drmModeGetConnector(route->fd, route->connector);
    if (!connector)
        return OUTPUT_CHANGED;
    const drmModeModeInfo *mode = drm_choose_mode(connector, request);
    enum output_state state = OUTPUT_SAME;
    if (connector->connection == DRM_MODE_DISCONNECTED || !mode)
        state = OUTPUT_UNPLUGGED;
    else if (!is_same_mode(mode, &route->mode) ||
             (route->is_guess && any_is_connected(request, route)))
        state = OUTPUT_CHANGED;
    drmModeFreeConnector(connector);
    return state;
}
