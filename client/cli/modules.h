/* The parts of `linea` that need large libraries are loaded only when they are used, so that a
 * plain request starts quickly. */
#pragma once

#include "base/problem.h"

/* The folder that holds this program. */
const char *program_folder(void);

/* A symbol of a shared object that lies beside this program in a build, or else is installed with
 * it, in the folder for libraries or in linea/ there. It stays loaded. NULL on failure. */
void *module_symbol(const char *file, const char *symbol, struct problem *problem);
