#pragma once

#include <linea/client.h>

/* A change of mode resets the daemon's palette, but not an ST's. Sets the program's colours again.
 */
int palette_restore(struct linea *connection);
