/* Who watches which kinds of event, and telling them. */
#pragma once

#include "daemon/requests/call.h"

#include <uv.h>

struct connection;
struct server;

struct events {
    int watchers[LINEA_EVENT_COUNT];
    uv_timer_t ticker;
    uint64_t last_tick;
    struct pointer announced_pointer;
    unsigned announced_boots;
};

call_handler handle_watch, handle_unwatch;

void events_start(struct server *server);
void events_stop(struct server *server);
void events_broadcast(struct server *server, const struct linea_event *event);

/* Tells of what has happened to the mode and the pointer since the last call. */
void events_announce(struct server *server);

/* For a connection that is closing. */
void events_forget(struct connection *connection);
