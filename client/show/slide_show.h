/* `linea show --every`: which picture comes when. */
#pragma once

#include "client/show/settings.h"

/* `sources` are files and folders, and end in NULL. Replaces the connection whenever the daemon
 * restarts. Returns the program's exit status, having said what went wrong. */
int slide_show_run(struct linea **linea, const struct show_settings *settings,
                   char *const *sources);
