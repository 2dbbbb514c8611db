#include "daemon/server/turn.h"

#include "daemon/machine/client_ram.h"
#include "daemon/server/dispatch.h"
#include "daemon/server/outgoing.h"

enum {
    TURN_NS = 1000000,
    HELD_TURN_NS = 4000000, /* so that even `peek` seldom sees half of a held change */
    LIGHT_REQUESTS_PER_LOOK = 32,
    SMALL_SCREEN = 1 << 20,
    /* A client gets up to two turns in each round of the loop. Sitting out both lets everyone else
     * be heard between two long ones. */
    SKIPPED_AFTER_LONG_TURN = 2,
};

bool turn_is_allowed(const struct connection *connection)
{
    return !connection->waiting && buffer_length(&connection->output) < LIMIT_QUEUED_REPLIES;
}

static bool screen_is_small(const struct connection *connection)
{
    return mode_bytes(connection->server->machine.screen.mode) <= SMALL_SCREEN;
}

/* On a large screen the request that ends a turn may itself take milliseconds. */
static uint64_t turn_length(const struct connection *connection)
{
    if (!connection->hold.depth)
        return TURN_NS;
    return screen_is_small(connection) ? HELD_TURN_NS : HELD_TURN_NS / 2;
}

static bool is_light(const struct connection *connection)
{
    const struct request *request = &connection->request;
    if (request->opcode == OP_A005 && !screen_is_small(connection))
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
            outgoing_add_refusal(connection);
        else if (!call->progress && request_is_answered(&connection->request))
            outgoing_add_reply(connection, call->answer_kind, buffer_bytes(&call->answer),
                               buffer_length(&call->answer));
    } else if (next == STREAM_HELLO) {
        hello_add(&connection->output);
    } else if (next == STREAM_REFUSED || next == STREAM_BROKEN) {
        outgoing_add_refusal(connection);
    }
    if (next == STREAM_BROKEN) {
        buffer_truncate(&connection->stream.input, 0);
        connection->stream.ended = true;
    }
    return next != STREAM_WAIT;
}

void turn_run(struct connection *connection)
{
    if (connection->turns_to_skip) {
        connection->turns_to_skip--;
        return;
    }
    struct server *server = connection->server;
    uint64_t start = uv_hrtime();
    pacing_set_clock(server);
    for (int unclocked = 0; connection->runnable && turn_is_allowed(connection);) {
        bool was_light;
        connection->runnable = step(connection, &was_light);
        if (server->machine.has_news)
            events_announce(server); /* ahead of any later reply */
        else if (was_light && ++unclocked < LIGHT_REQUESTS_PER_LOOK)
            continue; /* the clock would cost more than the request did */
        unclocked = 0;
        if (uv_hrtime() - start > turn_length(connection)) {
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
