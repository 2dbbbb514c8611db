/* Opening the files that a script names, which may have come from the network. */
#pragma once

#include "base/problem.h"

/* Opens a regular file that lies in `folder` or below it, also after links are followed. Returns a
 * descriptor to close, or -1. */
int open_confined(const char *folder, const char *name, struct problem *problem);
