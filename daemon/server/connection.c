#include "daemon/server/connection.h"

#include "daemon/server/buffering.h"
#include "daemon/server/outgoing.h"
#include "daemon/server/turn.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { READ_SIZE = 1 << 17, SMALL_READ_SIZE = 1 << 12 };

static void on_ready(uv_poll_t *poll, int status, int events);
static void take_turns(uv_idle_t *idle);

/* Reads only when all that was read has been carried out, so a client's backlog stays its own. */
static void update_poll(struct connection *connection)
{
    bool wants_input =
        turn_is_allowed(connection) && !connection->runnable && !connection->stream.ended;
    int wanted = (wants_input ? UV_READABLE : 0) | (connection->behind ? UV_WRITABLE : 0);
    if (wanted != connection->polled)
        uv_poll_start(&connection->poll, wanted, on_ready);
    connection->polled = wanted;
    if (connection->runnable && turn_is_allowed(connection))
        uv_idle_start(&connection->server->turns, take_turns);
}

void connection_notify(struct connection *connection, const struct linea_event *event)
{
    /* Otherwise, replies wait only during its own turn, whose end saves before it sends. */
    bool sends_later = connection->behind || buffer_length(&connection->output);
    outgoing_add_event(connection, event);
    if (sends_later)
        return;
    outgoing_send(connection);
    update_poll(connection);
}

static void take_turn(struct connection *connection)
{
    struct server *server = connection->server;
    turn_run(connection);
    if (buffer_length(&connection->output) && connection->awaits_saving) {
        saving_catch_up(server); /* whatever a client is told has been done must survive a kill */
        connection->awaits_saving = false;
    }
    server_notice_changes(server);
    outgoing_send(connection);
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
        if (connection->runnable && turn_is_allowed(connection))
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
        outgoing_add_refusal(connection);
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
    outgoing_add_reply(connection, REPLY_ERROR, cause, strlen(cause));
    outgoing_send(connection);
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
