/* Finding a card with a connected display. */
#pragma once

#include "daemon/display/output.h"

#include <xf86drmMode.h>

struct drm_route {
    int fd;
    char card[192], connector_name[32]; /* names in /dev/dri/by-path are long */
    uint32_t connector, connector_type, crtc;
    drmModeModeInfo mode;
};

/* On success the card is open, and we are its master. */
bool drm_find(const struct output_request *request, struct drm_route *route, bool *busy);

/* Whether the display is still there, and would still get the same mode. */
bool drm_route_holds(const struct output_request *request, const struct drm_route *route);
