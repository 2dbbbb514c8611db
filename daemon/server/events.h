/* Who watches what, who has the keys, and input that clients inject. */
#pragma once

#include "daemon/server/connection.h"

call_handler handle_watch, handle_unwatch, handle_inject;

void events_start(struct server *server);
void events_broadcast(struct server *server, const struct linea_event *event);

/* Tells of what has happened to the mode and the pointer since the last call. */
void events_announce(struct server *server);

/* For a connection that is closing. */
void events_forget(struct connection *connection);
