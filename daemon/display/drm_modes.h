/* Choosing among the modes that a display offers. */
#pragma once

#include "daemon/display/output.h"

#include <xf86drmMode.h>

/* In Hz, to a hundredth; fields, if it is interlaced. 0 for a panel that has no refresh. */
double drm_mode_rate(const drmModeModeInfo *mode);

/* NULL if the connector has no modes. */
const drmModeModeInfo *drm_choose_mode(const drmModeConnector *connector,
                                       const struct output_request *request);

/* Whether it is the size and the rate that were asked for, if any were. */
bool drm_mode_is_requested(const drmModeModeInfo *mode, const struct output_request *request);
