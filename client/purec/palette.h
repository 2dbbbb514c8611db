#pragma once

#include <linea/client.h>

/* A change of mode resets the daemon's palette, but not an ST's. Sets the program's colours again.
 */
int palette_restore(struct linea *connection);

/* The index that would draw that colour, or -1. */
int palette_nearest(struct linea *connection, uint32_t rgb);
