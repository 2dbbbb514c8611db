#include "daemon/server/server.h"

#include "daemon/server/connection.h"

static const char *on_client(void *context, int fd)
{
    struct server *server = context;
    if (server->connection_count >= LIMIT_CLIENTS)
        return "too many clients: the limit is 256";
    return connection_open(server, fd) ? NULL : "out of memory";
}
_Static_assert(LIMIT_CLIENTS == 256, "the refusal names the limit");

void server_start(struct server *server, uv_loop_t *loop)
{
    server->loop = loop;
    uv_idle_init(loop, &server->turns);
    server->turns.data = server;
    events_start(server);
    holds_start(server);
    pacing_start(server);
    saving_catch_up(server);
    listener_start(&server->listener, loop, on_client, server);
}

void server_stop(struct server *server)
{
    listener_close(&server->listener);
    while (server->connections)
        connection_close(server->connections);
    saving_stop(server);
    pacing_stop(server);
    holds_stop(server);
    events_stop(server);
    uv_close((uv_handle_t *)&server->turns, NULL);
}

void server_notice_changes(struct server *server)
{
    events_announce(server);
    pacing_schedule(server);
}
