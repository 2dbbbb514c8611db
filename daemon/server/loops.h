/* ST programs animate by drawing a frame and waiting for `vsync`, over and over. A client that does
 * so holds the picture from its first drawing to its next `vsync`, as if it had sent `begin` and
 * `end`, but only for so long that no change waits 100 ms to be seen.
 *
 * A round lasts from the answer to one `vsync` until the next one is asked for. */
#pragma once

#include "daemon/requests/call.h"

#include <uv.h>

struct connection;
struct server;

struct loops {
    int holding;
    uv_timer_t timer;
};

struct client_loop {
    bool in_round;
    uint64_t round_began;
    uint64_t first_drawn, last_drawn; /* in this round; 0 until then */
    bool looping; /* in an unbroken run of rounds, the drawing of one did not come all at once */
    bool holding;
    bool slow; /* its last round took longer than a refresh */
};

void loops_start(struct server *server);
void loops_stop(struct server *server);

/* Call before carrying out each request of a client that is `in_round`. */
void loop_note_request(struct connection *connection);

void loop_begin_round(struct connection *connection);
void loop_end_round(struct connection *connection);

/* Whether its `vsync` should wait for a later refresh. */
bool loop_is_out_of_step(const struct connection *connection);

/* Ends its hold, if it has one. */
void loop_release(struct connection *connection);
