/* `begin` and `end`: no frame is taken while a client holds the picture, for a limited time. */
#pragma once

#include "daemon/requests/call.h"

#include <uv.h>

struct connection;
struct server;

struct holds {
    int count;
    bool frame_owed; /* one hold has ended and others go on, so no new one may begin */
    uv_timer_t timer;
};

struct client_hold {
    int depth;
    uint64_t ends;
};

call_handler handle_begin, handle_end;

void holds_start(struct server *server);
void holds_stop(struct server *server);

/* Lets each `begin` and `frame` that waits for a hold to end try again. */
void holds_resume_waiting(struct server *server);

/* For a connection that is closing. */
void holds_forget(struct connection *connection);
