/* Who has the keys, buttons and joysticks. One client alone does, as they may spell a password. */
#pragma once

#include <linea/fields.h>
#include <stdbool.h>

struct connection;
struct server;

/* Refuses the connection's request if another user has them. */
bool keys_claim(struct connection *connection);

/* For every kind of event that is private. */
void keys_send(struct server *server, const struct linea_event *event);

/* For `info`: "yours", "taken" or "free". */
const char *keys_status(const struct connection *connection);
