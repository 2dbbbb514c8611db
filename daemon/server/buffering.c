#include "daemon/server/buffering.h"

#include "base/log.h"

enum { HOARD_SIZE = 1 << 15 };

static void recount(struct connection *connection)
{
    const struct stream *stream = &connection->stream;
    size_t size = stream->input.capacity + stream->translated.capacity +
                  connection->output.capacity + connection->call.answer.capacity +
                  connection->call.session->undo.capacity +
                  session_paused_bytes(connection->call.session);
    size_t waiting = buffer_length(&stream->input) + buffer_length(&connection->output);
    connection->server->buffered += size - connection->buffered;
    connection->buffered = size;
    if (size <= HOARD_SIZE || (!waiting && !connection->call.progress))
        connection->hoarding_since = 0;
    else if (!connection->hoarding_since || connection->hoarding_serial != stream->serial)
        connection->hoarding_since = uv_hrtime(); /* one that gets on is no hoarder */
    connection->hoarding_serial = stream->serial;
}

/* A request that is under way points into its buffers. */
static void give_back_spare_room(struct connection *connection)
{
    buffer_fit(&connection->output);
    if (!connection->call.progress) {
        buffer_fit(&connection->stream.input);
        buffer_free(&connection->stream.translated);
        buffer_free(&connection->call.answer);
        buffer_free(&connection->call.session->undo);
    }
    recount(connection);
}

static struct connection *longest_hoarder(const struct server *server)
{
    struct connection *longest = NULL;
    FOR_EACH(struct connection, each, server->connections)
        if (each->hoarding_since && (!longest || each->hoarding_since < longest->hoarding_since))
            longest = each;
    return longest;
}

static void take_hoard(struct connection *hoarder)
{
    const struct budget *budget = &hoarder->server->machine.budget;
    struct problem cause;
    budget_refuse(budget, "more waiting requests and replies", &cause);
    if (!connection_refuse_unfinished(hoarder, cause.text)) {
        log_line("closing the connection of process %d, which is far behind; %s",
                 (int)hoarder->peer.pid, cause.text);
        connection_cut_off(hoarder);
    }
    give_back_spare_room(hoarder);
}

void buffering_count(struct connection *connection)
{
    struct server *server = connection->server;
    size_t share = budget_for_buffers(&server->machine.budget);
    recount(connection);
    if (!share || server->buffered <= share)
        return;
    FOR_EACH(struct connection, each, server->connections)
        give_back_spare_room(each);
    for (struct connection *hoarder;
         server->buffered > share && (hoarder = longest_hoarder(server));)
        take_hoard(hoarder);
}
