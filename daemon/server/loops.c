#include "daemon/server/loops.h"

#include "daemon/server/connection.h"

enum {
    LONGEST_WAIT_MS = 100, /* from drawing to the display */
    SHORTEST_HOLD_MS = 33,
    LONGEST_ROUND_MS = 250, /* a client that stays away longer is no longer in a loop */
};

/* When the hold ends, a flip may be pending, and the next one takes another refresh. */
static uint64_t longest_hold_ms(const struct server *server)
{
    return (uint64_t)max_int(LONGEST_WAIT_MS - 2 * pacing_period_ms(server), SHORTEST_HOLD_MS);
}

void loop_release(struct connection *connection)
{
    struct server *server = connection->server;
    struct loops *loops = &server->pacing.loops;
    if (!connection->loop.holding)
        return;
    connection->loop.holding = false;
    picture_release(server);
    if (--loops->holding > 0)
        return;
    uv_timer_stop(&loops->timer);
    holds_resume_waiting(server);
}

/* Such a client may have left its loop, so it has to show again that it is in one. */
static void on_held_too_long(uv_timer_t *timer)
{
    struct server *server = timer->data;
    FOR_EACH(struct connection, connection, server->connections) {
        connection->loop.looping &= !connection->loop.holding;
        loop_release(connection);
    }
    pacing_schedule(server);
}

static void hold(struct connection *connection)
{
    struct server *server = connection->server;
    struct loops *loops = &server->pacing.loops;
    const struct picture *picture = &server->pacing.picture;
    uint64_t held = picture->holders ? uv_now(server->loop) - picture->held_since : 0;
    uint64_t longest = longest_hold_ms(server);
    if (held >= longest)
        return;
    picture_hold(server);
    connection->loop.holding = true;
    loops->holding++;
    uv_timer_start(&loops->timer, on_held_too_long, longest - held, 0);
}

static uint64_t round_ms(const struct connection *connection)
{
    return uv_now(connection->server->loop) - connection->loop.round_began;
}

void loop_note_request(struct connection *connection)
{
    struct client_loop *loop = &connection->loop;
    loop->in_round = round_ms(connection) <= LONGEST_ROUND_MS;
    if (!loop->in_round || request_is_answered(&connection->request)) /* none of those draws */
        return;
    loop->last_drawn = uv_now(connection->server->loop);
    if (loop->first_drawn)
        return;
    loop->first_drawn = loop->last_drawn;
    if (loop->looping)
        hold(connection);
}

void loop_begin_round(struct connection *connection)
{
    struct client_loop *loop = &connection->loop;
    loop->in_round = true;
    loop->round_began = uv_now(connection->server->loop);
    loop->first_drawn = loop->last_drawn = 0;
}

/* Drawing that comes all at once is whole without a hold, and is shown sooner. */
void loop_end_round(struct connection *connection)
{
    struct client_loop *loop = &connection->loop;
    loop->looping = loop->in_round && (loop->looping || loop->last_drawn > loop->first_drawn);
    loop->slow =
        loop->holding && round_ms(connection) >= (uint64_t)pacing_period_ms(connection->server);
    loop_release(connection);
}

/* Two slow loops that took turns would never both be whole. A quick one is, before each refresh. */
bool loop_is_out_of_step(const struct connection *connection)
{
    return connection->loop.slow && connection->server->pacing.loops.holding;
}

void loops_start(struct server *server)
{
    uv_timer_init(server->loop, &server->pacing.loops.timer);
    server->pacing.loops.timer.data = server;
}

void loops_stop(struct server *server)
{
    uv_close((uv_handle_t *)&server->pacing.loops.timer, NULL);
}
