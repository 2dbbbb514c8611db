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

/* Sets the request's fields and runs the handler. If either refuses, nothing has changed. */
bool call_run(struct call *call, call_handler *handler);

static inline struct machine *call_machine(const struct call *call)
{
    return call->session->machine;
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
