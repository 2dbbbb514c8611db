/* What the kernel's command line says about turning a display, in DRM's own bits. */
#pragma once

#include <stdint.h>

/* From video=CONNECTOR:...,rotate=180,reflect_x and the like. DRM_MODE_ROTATE_0 if it is silent. */
uint64_t boot_rotation(const char *connector);
