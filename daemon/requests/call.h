/* Carrying out one request for one client. */
#pragma once

#include "daemon/machine/session.h"
#include "protocol/binary.h"

struct call {
    struct session *session;
    const struct request *request;
    struct problem problem;
    struct buffer answer; /* the data of the reply, for a request that has one */
    enum reply_kind answer_kind;

    /* A long request does some of its work, and leaves a number here that is not 0. It is then run
     * again, perhaps after other clients' requests, until it leaves 0. */
    size_t progress;
};

/* A handler checks everything before it changes anything. */
typedef bool call_handler(struct call *call);

/* NULL for the requests that are the server's business. */
call_handler *machine_handler(enum opcode opcode);

/* Sets the request's fields and runs the handler. If either refuses, nothing has changed but what
 * earlier parts have drawn. */
bool call_run(struct call *call, call_handler *handler);

/* Ends a request between two of its parts, as a refusal does. */
void call_give_up(struct call *call);

static inline struct machine *call_machine(const struct call *call)
{
    return call->session->machine;
}

/* Memory that is zero at first, and lasts until the request's last part. NULL after a refusal. */
void *call_state(struct call *call, size_t size);
uint8_t *call_scratch(struct call *call, size_t size);

/* Whether another client has set the mode between the request's parts. */
static inline bool call_lost_its_screen(const struct call *call)
{
    return call->progress && call->session->paused.boots != call_machine(call)->boots;
}

/* Asks to be run again unless it is `finished`. Returns true, for handlers to return. */
static inline bool call_end_part(struct call *call, bool finished)
{
    call->progress = !finished;
    return true;
}

static inline int call_word(const struct call *call, enum linea_field field)
{
    return session_word(call->session, field);
}

static inline uint32_t call_address(const struct call *call, enum linea_field field)
{
    return session_address(call->session, field);
}

/* Word `index` of the request's data. */
static inline int call_argument(const struct call *call, size_t index)
{
    return word_at(call->request->data, index);
}

/* The request's data from byte `start` on. */
static inline struct slice call_text(const struct call *call, size_t start)
{
    return (struct slice){(const char *)call->request->data + start, call->request->length - start};
}

#define refuse_call(call, ...) refuse(&(call)->problem, __VA_ARGS__)
