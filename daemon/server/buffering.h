/* Keeps the requests and replies that wait for all clients within their share of the budget. */
#pragma once

#include "daemon/server/connection.h"

/* Call at the end of a turn. Past the budget, the client that has hoarded longest loses its
 * unfinished request, or its connection if it does not read. */
void buffering_count(struct connection *connection);
