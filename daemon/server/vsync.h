/* `vsync`: waiting for the display's refresh, or where it has none, for the next 60th of a second.
 * No client waits for a frame to go down a slow wire. */
#pragma once

#include "daemon/requests/call.h"

#include <uv.h>

struct server;

enum vsync_wait {
    VSYNC_IDLE,
    VSYNC_FOR_TICK,
    VSYNC_FOR_REFRESH,
    VSYNC_FOR_FRAME,      /* until the output has shown one */
    VSYNC_FOR_CONVERSION, /* the time has come, but a frame is half converted */
};

struct vsync {
    enum vsync_wait wait;
    uv_timer_t timer;
};

call_handler handle_vsync;

void vsync_start(struct server *server);
void vsync_stop(struct server *server);

bool vsync_is_awaited(const struct server *server);

/* Answers the clients that wait, if that is what they wait for. */
void vsync_note(struct server *server, enum vsync_wait over);

/* For a new output, since the old one will tell of nothing more. */
void vsync_answer(struct server *server);
