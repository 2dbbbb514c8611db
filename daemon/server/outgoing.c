#include "daemon/server/outgoing.h"

#include "protocol/events.h"

#include <errno.h>

static void add_event(struct connection *connection, const struct linea_event *event)
{
    uint8_t storage[4 * EVENT_VALUES];
    struct reply reply = event_encode(event, storage);
    stream_add_reply(&connection->stream, &reply, &connection->output);
}

static void add_merged_events(struct connection *connection)
{
    for (int i = 0; i < connection->merged.count; i++)
        add_event(connection, &connection->merged.events[i]);
    connection->merged.count = 0;
}

void outgoing_send(struct connection *connection)
{
    struct buffer *output = &connection->output;
    connection->behind = false;
    if (output->failed) { /* a reply is missing, so the client must not trust any more */
        shutdown(connection->fd, SHUT_RDWR);
        connection->gone = true;
    }
    while (!connection->gone && buffer_length(output)) {
        ssize_t sent =
            send(connection->fd, buffer_bytes(output), buffer_length(output), MSG_NOSIGNAL);
        if (sent < 0 && errno == EAGAIN) {
            connection->behind = true;
            return;
        }
        connection->gone = sent < 0 && errno != EINTR;
        buffer_consume(output, sent > 0 ? (size_t)sent : 0);
        if (!buffer_length(output))
            add_merged_events(connection);
    }
    connection->queued_events = 0;
    buffer_truncate(output, 0);
    buffer_trim(output);
}

void outgoing_add_event(struct connection *connection, const struct linea_event *event)
{
    if (!connection->behind) {
        add_event(connection, event);
    } else if (event_merges(event->kind)) {
        merged_events_add(&connection->merged, event);
    } else if (connection->queued_events < LIMIT_QUEUED_EVENTS) {
        connection->queued_events++;
        add_merged_events(connection);
        add_event(connection, event);
    } else {
        merged_events_count_lost(&connection->merged);
    }
}

void outgoing_add_reply(struct connection *connection, enum reply_kind kind, const void *data,
                        size_t length)
{
    struct reply reply = {(uint8_t)kind, 0, connection->stream.serial, data, length};
    stream_add_reply(&connection->stream, &reply, &connection->output);
}

void outgoing_add_refusal(struct connection *connection)
{
    struct slice text = slice_of(connection->call.problem.text);
    outgoing_add_reply(connection, REPLY_ERROR, text.text, text.length);
}
