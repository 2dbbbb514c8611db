#include "daemon/server/connection.h"

#include "daemon/machine/client_ram.h"
#include "daemon/server/buffering.h"
#include "daemon/server/dispatch.h"
#include "protocol/events.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    READ_SIZE = 1 << 17,
    SMALL_READ_SIZE = 1 << 12,
    TURN_NS = 1000000,
    HELD_TURN_NS = 4000000, /* so that even `peek` seldom sees half of a held change */
    LIGHT_REQUESTS_PER_LOOK = 32,
    SMALL_SCREEN = 1 << 20,
    /* A client gets up to two turns in each round of the loop. Sitting out both lets everyone else
     * be heard between two long ones. */
    SKIPPED_AFTER_LONG_TURN = 2,
};

static void on_ready(uv_poll_t *poll, int status, int events);
static void take_turns(uv_idle_t *idle);

static bool may_run(const struct connection *connection)
{
    return !connection->waiting && buffer_length(&connection->output) < LIMIT_QUEUED_REPLIES;
}

/* Reads only when all that was read has been carried out, so a client's backlog stays its own. */
static void update_poll(struct connection *connection)
{
    bool wants_input = may_run(connection) && !connection->runnable && !connection->stream.ended;
    int wanted = (wants_input ? UV_READABLE : 0) | (connection->behind ? UV_WRITABLE : 0);
    if (wanted != connection->polled)
        uv_poll_start(&connection->poll, wanted, on_ready);
    connection->polled = wanted;
    if (connection->runnable && may_run(connection))
        uv_idle_start(&connection->server->turns, take_turns);
}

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

static void write_output(struct connection *connection)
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

void connection_notify(struct connection *connection, const struct linea_event *event)
{
    if (!connection->behind) {
        /* Replies wait only during the connection's own turn, whose end saves before it sends. */
        bool replies_wait = buffer_length(&connection->output);
        add_event(connection, event);
        if (replies_wait)
            return;
        write_output(connection);
        update_poll(connection);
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

static void add_reply(struct connection *connection, enum reply_kind kind, const void *data,
                      size_t length)
{
    struct reply reply = {(uint8_t)kind, 0, connection->stream.serial, data, length};
    stream_add_reply(&connection->stream, &reply, &connection->output);
}

static void add_refusal(struct connection *connection)
{
    struct slice text = slice_of(connection->call.problem.text);
    add_reply(connection, REPLY_ERROR, text.text, text.length);
}

static bool is_light(const struct connection *connection)
{
    const struct request *request = &connection->request;
    if (request->opcode == OP_A005 &&
        mode_bytes(connection->server->machine.screen.mode) > SMALL_SCREEN)
        return false;
    return request->opcode >= OP_A001 && request->opcode <= OP_A005 &&
           request->assignment_count < 16;
}

/* The answer to one of these confirms no drawing, unless its client has done some. */
static bool only_looks(enum opcode opcode)
{
    return opcode == OP_GET || opcode == OP_PEEK || opcode == OP_A002 || opcode == OP_FRAME ||
           opcode == OP_INFO;
}

/* Does one request, or one part of a long one. False if there is none to do. */
static bool step(struct connection *connection, bool *was_light)
{
    struct call *call = &connection->call;
    enum stream_result next =
        call->progress ? STREAM_REQUEST
                       : stream_next(&connection->stream, &connection->request, &call->problem);
    *was_light = next == STREAM_NOTHING;
    if (next == STREAM_REQUEST) {
        enum opcode opcode = connection->request.opcode;
        *was_light = is_light(connection);
        connection->awaits_saving |= !only_looks(opcode);
        if (connection->loop.in_round)
            loop_note_request(connection);
        if (!call_run(call, dispatch_handler(opcode)))
            add_refusal(connection);
        else if (!call->progress && request_is_answered(&connection->request))
            add_reply(connection, call->answer_kind, buffer_bytes(&call->answer),
                      buffer_length(&call->answer));
    } else if (next == STREAM_HELLO) {
        hello_add(&connection->output);
    } else if (next == STREAM_REFUSED || next == STREAM_BROKEN) {
        add_refusal(connection);
    }
    if (next == STREAM_BROKEN) {
        buffer_truncate(&connection->stream.input, 0);
        connection->stream.ended = true;
    }
    return next != STREAM_WAIT;
}

static void run_requests(struct connection *connection)
{
    struct server *server = connection->server;
    uint64_t start = uv_hrtime();
    pacing_set_clock(server);
    for (int unclocked = 0; connection->runnable && may_run(connection);) {
        bool was_light;
        connection->runnable = step(connection, &was_light);
        if (server->machine.has_news)
            events_announce(server); /* ahead of any later reply */
        else if (was_light && ++unclocked < LIGHT_REQUESTS_PER_LOOK)
            continue; /* the clock would cost more than the request did */
        unclocked = 0;
        if (uv_hrtime() - start > (connection->hold.depth ? HELD_TURN_NS : TURN_NS)) {
            connection->turns_to_skip = SKIPPED_AFTER_LONG_TURN;
            break;
        }
    }
    if (!connection->call.progress) {
        ram_trim(connection->call.session);
        stream_trim(&connection->stream);
        buffer_truncate(&connection->call.answer, 0);
        buffer_trim(&connection->call.answer);
    }
}

static void take_turn(struct connection *connection)
{
    struct server *server = connection->server;
    if (connection->turns_to_skip)
        connection->turns_to_skip--;
    else
        run_requests(connection);
    if (buffer_length(&connection->output) && connection->awaits_saving) {
        saving_catch_up(server); /* whatever a client is told has been done must survive a kill */
        connection->awaits_saving = false;
    }
    server_notice_changes(server);
    write_output(connection);
    buffering_count(connection);
    if (connection->stream.ended && !connection->runnable && !connection->behind)
        connection_close(connection);
    else
        update_poll(connection);
}

static void take_turns(uv_idle_t *idle)
{
    struct server *server = idle->data;
    uv_idle_stop(idle); /* each turn that leaves work starts it again */
    for (struct connection *connection = server->connections, *next; connection;
         connection = next) {
        next = connection->next;
        if (connection->runnable && may_run(connection))
            take_turn(connection);
    }
}

static void read_input(struct connection *connection)
{
    struct stream *stream = &connection->stream;
    size_t size = connection->sends_much ? READ_SIZE : SMALL_READ_SIZE;
    uint8_t *room = buffer_reserve(&stream->input, size);
    if (!room) { /* a small read still lets the client go on, and be told */
        buffer_truncate(&stream->input, buffer_length(&stream->input));
        room = buffer_reserve(&stream->input, size = SMALL_READ_SIZE);
    }
    ssize_t got = room ? recv(connection->fd, room, size, 0) : 0;
    if (got > 0) {
        stream->input.end += (size_t)got;
        connection->sends_much |= got == SMALL_READ_SIZE;
    } else if (!room) {
        buffer_truncate(&stream->input, 0); /* half a line must not pass for a whole one */
        problem_set(&connection->call.problem, "out of memory, so this connection is closed");
        add_refusal(connection);
    }
    stream->ended = got == 0 || (got < 0 && errno != EAGAIN && errno != EINTR);
    connection->runnable = true;
}

static void on_ready(uv_poll_t *poll, int status, int events)
{
    struct connection *connection = poll->data;
    if (status < 0) { /* libuv has stopped the poll, but there may be requests left to read */
        events = connection->polled;
        connection->polled = 0;
    }
    if (events & UV_READABLE)
        read_input(connection);
    take_turn(connection);
}

bool connection_refuse_unfinished(struct connection *connection, const char *cause)
{
    if (connection->runnable || !stream_abandon(&connection->stream))
        return false;
    add_reply(connection, REPLY_ERROR, cause, strlen(cause));
    write_output(connection);
    update_poll(connection);
    return true;
}

void connection_cut_off(struct connection *connection)
{
    shutdown(connection->fd, SHUT_RDWR);
    connection->gone = connection->stream.ended = connection->runnable = true;
    connection->behind = false;
    connection->call.progress = 0;
    session_forget_paused(connection->call.session);
    stream_free(&connection->stream);
    buffer_free(&connection->output);
    update_poll(connection);
}

bool connection_wait(struct connection *connection, enum waiting reason)
{
    connection->waiting = reason;
    connection->call.progress = 1;
    return true;
}

void connection_resume(struct connection *connection)
{
    connection->waiting = NOT_WAITING;
    update_poll(connection);
}

bool connection_open(struct server *server, int fd)
{
    struct connection *connection = calloc(1, sizeof *connection);
    socklen_t length = sizeof connection->peer;
    if (!connection || getsockopt(fd, SOL_SOCKET, SO_PEERCRED, &connection->peer, &length) < 0 ||
        !(connection->call.session = session_new(&server->machine))) {
        free(connection);
        return false;
    }
    connection->call.request = &connection->request;
    connection->server = server;
    connection->fd = fd;
    connection->next = server->connections;
    server->connections = connection;
    server->connection_count++;
    uv_poll_init(server->loop, &connection->poll, fd);
    connection->poll.data = connection;
    update_poll(connection);
    return true;
}

static void on_closed(uv_handle_t *handle)
{
    struct connection *connection = handle->data;
    stream_free(&connection->stream);
    buffer_free(&connection->output);
    buffer_free(&connection->call.answer);
    free(connection);
}

void connection_close(struct connection *connection)
{
    struct server *server = connection->server;
    struct connection **link = &server->connections;
    while (*link != connection)
        link = &(*link)->next;
    *link = connection->next;
    server->connection_count--;
    server->buffered -= connection->buffered;
    events_forget(connection);
    injection_forget(connection);
    holds_forget(connection);
    pacing_forget(connection);
    session_free(connection->call.session);
    uv_close((uv_handle_t *)&connection->poll, on_closed);
    close(connection->fd);
}
