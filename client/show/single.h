/* Showing one picture. */
#pragma once

#include "client/show/settings.h"

/* Closes `file`. Returns when the picture is all there. */
bool show_single(struct linea *linea, const struct show_settings *settings, int file,
                 const char *path, struct problem *problem);
