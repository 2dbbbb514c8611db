#include "daemon/server/buffering.h"

#include "base/log.h"
#include "daemon/server/outgoing.h"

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

/* A request that is under way points to its data, if it has any. */
static bool input_is_in_use(const struct connection *connection)
{
    return connection->call.progress && connection->request.length;
}

static void give_back_spare_room(struct connection *connection)
{
    connection->sends_much = false; /* so that it brings little more with its next turn */
    buffer_fit(&connection->output);
    if (!input_is_in_use(connection)) {
        buffer_fit(&connection->stream.input);
        buffer_free(&connection->stream.translated);
    }
    if (!connection->call.progress) {
        buffer_free(&connection->call.answer);
        buffer_free(&connection->call.session->undo);
    }
    recount(connection);
}

/* The long request that needs most is outside the budget, as it would be if it were done whole.
 * NULL if none needs any memory. */
static const struct connection *largest_request(const struct server *server)
{
    const struct connection *largest = NULL;
    size_t most = 0;
    FOR_EACH(const struct connection, each, server->connections) {
        size_t bytes = session_paused_bytes(each->call.session);
        if (bytes && bytes >= most) {
            largest = each;
            most = bytes;
        }
    }
    return largest;
}

static struct connection *longest_hoarder(const struct server *server,
                                          const struct connection *spared)
{
    struct connection *longest = NULL;
    FOR_EACH(struct connection, each, server->connections)
        if (each != spared && each->hoarding_since &&
            (!longest || each->hoarding_since < longest->hoarding_since))
            longest = each;
    return longest;
}

/* False if it has no request that is half done or half sent. */
static bool refuse_request(struct connection *hoarder, const struct problem *cause)
{
    bool keeps_memory = input_is_in_use(hoarder) || session_paused_bytes(hoarder->call.session);
    if (hoarder->waiting || !keeps_memory)
        return connection_refuse_unfinished(hoarder, cause->text);
    call_give_up(&hoarder->call);
    hoarder->call.problem = *cause;
    outgoing_add_refusal(hoarder); /* it has a turn to come, which sends this */
    return true;
}

/* One that only waits for its turn or a refresh is left alone, as it will get on by itself. */
static void take_hoard(struct connection *hoarder)
{
    const struct budget *budget = &hoarder->server->machine.budget;
    struct problem cause;
    budget_refuse(budget, "more waiting requests and replies", &cause);
    bool was_refused = refuse_request(hoarder, &cause);
    if (!was_refused && (hoarder->behind || input_is_in_use(hoarder))) {
        log_line("closing the connection of process %d, which is far behind; %s",
                 (int)hoarder->peer.pid, cause.text);
        connection_cut_off(hoarder);
    }
    give_back_spare_room(hoarder);
    if (!was_refused)
        hoarder->hoarding_since = 0;
}

void buffering_count(struct connection *connection)
{
    struct server *server = connection->server;
    size_t share = budget_for_buffers(&server->machine.budget);
    recount(connection);
    if (!share || server->buffered <= share)
        return;
    const struct connection *spared = largest_request(server);
    size_t allowed = spared ? share + session_paused_bytes(spared->call.session) : share;
    if (server->buffered <= allowed)
        return;
    FOR_EACH(struct connection, each, server->connections)
        give_back_spare_room(each);
    while (server->buffered > allowed) {
        struct connection *hoarder = longest_hoarder(server, spared);
        if (!hoarder)
            break;
        take_hoard(hoarder);
    }
}
