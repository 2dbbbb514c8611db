/* The replies and events on their way to one client. */
#pragma once

#include "daemon/server/connection.h"

void outgoing_add_reply(struct connection *connection, enum reply_kind kind, const void *data,
                        size_t length);

/* With the problem of the connection's call. */
void outgoing_add_refusal(struct connection *connection);

/* A client that is behind has it merged, queued or counted as lost. */
void outgoing_add_event(struct connection *connection, const struct linea_event *event);

/* Writes as much as the socket takes, and sets `behind` and `gone`. */
void outgoing_send(struct connection *connection);
