/* A client's turn: as many of its requests as fit in about a millisecond. */
#pragma once

#include "daemon/server/connection.h"

/* False while it waits for a refresh or a hold, or has too many replies unread. */
bool turn_is_allowed(const struct connection *connection);
void turn_run(struct connection *connection);
