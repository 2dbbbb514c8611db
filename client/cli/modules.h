/* The parts of `linea` that need large libraries are loaded only when they are used, so that a
 * plain request starts quickly. */
#pragma once

#include "base/problem.h"

#include <limits.h>

/* The folder that holds this program. */
const char *program_folder(void);

/* Finds a file that lies beside this program in a build, or else is installed with it, in the
 * folder for libraries or in linea/ there. */
bool module_path(const char *file, char path[PATH_MAX]);

/* A symbol of such a shared object, which stays loaded. NULL on failure. */
void *module_symbol(const char *file, const char *symbol, struct problem *problem);
