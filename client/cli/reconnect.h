/* For the commands that outlast a restart of the daemon. */
#pragma once

#include <linea/client.h>
#include <stdbool.h>

enum { RECONNECT_EVERY_MS = 250 };

/* One try. If a daemon answers at the lost connection's socket, a new connection replaces it, with
 * fresh fields and no watches. */
bool reconnect(struct linea **linea);
