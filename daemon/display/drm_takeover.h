/* Taking a card over from whoever had it, and giving it back. Setting a mode is not enough: that
 * leaves the other planes and displays as they were, and the primary plane turned. */
#pragma once

#include "daemon/display/drm_probe.h"

struct drm_takeover {
    drmModeCrtc *crtc; /* what was shown before; may be NULL */
    uint32_t plane, rotation_property;
    uint64_t rotation; /* to put back on that plane; 0 if we left it alone */
};

/* Returns how the console was turned. The card then turns nothing. */
struct orientation drm_take_over(const struct drm_route *route, struct drm_takeover *takeover);

/* The kernel lights its other displays again when the card is closed. */
void drm_give_back(const struct drm_route *route, struct drm_takeover *takeover);
