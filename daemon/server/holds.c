#include "daemon/server/holds.h"

#include "daemon/server/connection.h"

void holds_resume_waiting(struct server *server)
{
    FOR_EACH(struct connection, connection, server->connections)
        if (connection->waiting == FOR_HOLD)
            connection_resume(connection);
}

static void release_hold(struct connection *connection)
{
    struct server *server = connection->server;
    struct holds *holds = &server->holds;
    connection->hold.depth = 0;
    picture_release(server);
    holds->frame_owed = --holds->count;
    if (holds->count)
        return;
    uv_timer_stop(&holds->timer);
    holds_resume_waiting(server);
}

static void on_hold_expired(uv_timer_t *timer)
{
    struct server *server = timer->data;
    uint64_t now = uv_now(server->loop), next = UINT64_MAX;
    FOR_EACH(struct connection, connection, server->connections) {
        if (connection->hold.depth && connection->hold.ends <= now)
            release_hold(connection);
        else if (connection->hold.depth && connection->hold.ends < next)
            next = connection->hold.ends;
    }
    if (server->holds.count)
        uv_timer_start(timer, on_hold_expired, next - now, 0);
    pacing_schedule(server);
}

bool handle_begin(struct call *call)
{
    struct connection *connection = connection_of(call);
    struct server *server = connection->server;
    struct holds *holds = &server->holds;
    call->progress = 0;
    if (connection->hold.depth) {
        connection->hold.depth += connection->hold.depth < INT16_MAX;
        return true;
    }
    if (holds->frame_owed || (pacing_is_converting(server) && picture_is_outdated(server)))
        return connection_wait(connection, FOR_HOLD);
    picture_hold(server); /* this is the frame that is shown between two holds */
    connection->hold.depth = 1;
    connection->hold.ends = uv_now(server->loop) + LIMIT_HOLD_MS;
    if (!holds->count++)
        uv_timer_start(&holds->timer, on_hold_expired, LIMIT_HOLD_MS, 0);
    return true;
}

/* With no hold this does nothing, since the hold may just have run out. */
bool handle_end(struct call *call)
{
    struct connection *connection = connection_of(call);
    if (!connection->hold.depth)
        return true;
    if (--connection->hold.depth == 0)
        release_hold(connection);
    return true;
}

void holds_forget(struct connection *connection)
{
    if (connection->hold.depth)
        release_hold(connection);
}

void holds_start(struct server *server)
{
    uv_timer_init(server->loop, &server->holds.timer);
    server->holds.timer.data = server;
}

void holds_stop(struct server *server)
{
    uv_close((uv_handle_t *)&server->holds.timer, NULL);
}
