/* Who has the keys. They go to one client alone, since they may be a password. */
#pragma once

#include <linea/fields.h>
#include <stdbool.h>

struct connection;
struct server;

/* Refuses the connection's request if another user has them. */
bool keys_claim(struct connection *connection);
void keys_send(struct server *server, const struct linea_event *key);
