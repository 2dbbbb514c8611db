/* When frames are taken and shown: refreshes, `vsync` and the cursor's blink. No timer runs unless
 * something has changed and somebody would see it. */
#pragma once

#include "daemon/display/output.h"
#include "daemon/machine/frame.h"
#include "daemon/requests/call.h"

struct connection;
struct server;

struct pacing {
    struct frame frame;
    struct damage unshown;
    uv_timer_t timer;
    uint64_t due; /* when the timer runs, while it is active */
    bool flipping, pointer_changed;
    unsigned frames_begun;
    int awaiting_refresh;
};

struct client_pacing {
    unsigned awaited_frame;
};

call_handler handle_vsync, handle_frame;

void pacing_start(struct server *server);
void pacing_stop(struct server *server);

/* Destroys the present output, if any. `output` may be NULL. */
void pacing_use_output(struct server *server, struct output *output);

/* Arranges the next frame, if one is needed. */
void pacing_schedule(struct server *server);

void pacing_set_clock(struct server *server);

/* Copies what has changed on the screen into the frame, unless a client holds it. */
void pacing_take_frame(struct server *server);

/* Before a first watcher comes, so that it is not told of old damage. */
void pacing_drop_unseen_damage(struct server *server);

/* For a connection that is closing. */
void pacing_forget(struct connection *connection);
