/* The socket's clients, and the machine and display that they share. */
#pragma once

#include "daemon/display/display.h"
#include "daemon/server/events.h"
#include "daemon/server/holds.h"
#include "daemon/server/injection.h"
#include "daemon/server/keys.h"
#include "daemon/server/listener.h"
#include "daemon/server/mouse.h"
#include "daemon/server/pacing.h"
#include "daemon/server/saving.h"

/* What the server asks of whoever owns the devices. */
struct server_owner {
    void (*on_output_lost)(void *context);
    void (*set_power)(void *context, bool on);
    void (*describe)(void *context, struct buffer *info);
    void *context;
};

struct server {
    uv_loop_t *loop;
    struct machine machine;
    struct display display;
    struct server_owner owner;

    struct listener listener;
    struct connection *connections;
    int connection_count;
    size_t buffered; /* bytes in all their buffers */
    uv_idle_t turns;

    struct pacing pacing;
    struct holds holds;
    struct saving saving;
    struct events events;
    struct mouse mouse;
    struct injection injection;
    uint64_t key_claims;
};

/* The machine must be ready, and the listener open. */
void server_start(struct server *server, uv_loop_t *loop);
void server_stop(struct server *server);

/* Call after changing the machine or the display from outside a request. */
void server_notice_changes(struct server *server);
