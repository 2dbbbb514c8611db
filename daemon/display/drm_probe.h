/* Finding a card with a connected display. */
#pragma once

#include "daemon/display/output.h"

#include <xf86drmMode.h>

struct drm_route {
    int fd;
    char card[192], connector_name[32]; /* names in /dev/dri/by-path are long */
    uint32_t connector, connector_type, crtc;
    drmModeModeInfo mode;
    bool is_guess; /* the connector cannot tell whether a display is there, and nobody named it */
};

/* On success the card is open, and we are its master. */
bool drm_find(const struct output_request *request, struct drm_route *route, bool *taken);

/* Whether the same search would still give this route. */
enum output_state drm_check_route(const struct output_request *request,
                                  const struct drm_route *route);
