/* The inside of a connection. */
#pragma once

#include "base/socket_path.h"
#include "protocol/binary.h"

#include <linea/client.h>

struct linea {
    int fd;
    char path[SOCKET_PATH_SIZE];
    bool greeted, lost;
    struct problem error;
    struct buffer output, input;
    uint32_t serial;
    uint64_t received; /* bytes, in all */

    /* The reply that a query waits for */
    uint32_t awaited;
    enum { NOT_ASKED, UNANSWERED, REPLIED, REFUSED } query;
    struct reply reply;
    struct buffer reply_data, reply_text;

    /* The first refusal that has not been reported */
    bool refusal_waits;
    struct problem refusal;
    linea_refusal_handler *on_refusal;
    void *refusal_context;

    struct buffer events;
    struct {
        linea_event_handler *call;
        void *context;
    } handlers[LINEA_EVENT_COUNT];
    linea_abort_handler *on_seed_abort;
    void *seed_abort_context;
    struct kept_block *kept_blocks; /* NULL until a sprite is saved in true colour */
};

#define fail(linea, ...) (problem_set(&(linea)->error, __VA_ARGS__), -1)

void link_free(struct linea *linea);

/* Starts a request, and returns where its `length` bytes of fields and data go; or NULL. */
uint8_t *link_start(struct linea *linea, enum opcode opcode, size_t assignments, size_t length);

/* A whole request that sets these fields to numbers, and has nothing more. */
int link_call(struct linea *linea, enum opcode opcode, const struct assignment *numbers,
              size_t count);

/* A whole request with only data. */
int link_send(struct linea *linea, enum opcode opcode, const void *data, size_t length);

/* Waits for the reply to the last request, which is then in linea->reply. */
int link_await(struct linea *linea);

/* Takes in what has arrived, waiting up to `timeout_ms` for the first of it. */
int link_receive(struct linea *linea, int timeout_ms);

/* Turns a waiting refusal into the error. */
int link_report_refusal(struct linea *linea);

/* Sorts the whole messages in linea->input. */
int link_digest(struct linea *linea);

static inline int link_lose(struct linea *linea, const char *cause)
{
    if (!linea->lost)
        problem_set(&linea->error, "lost the daemon at %s: %s", linea->path, cause);
    linea->lost = true;
    return -1;
}

#define LIST_OF(type, ...) (const type[]){__VA_ARGS__}, COUNT_OF(((const type[]){__VA_ARGS__}))
#define NUMBER(name, value) ((struct assignment){LINEA_##name, VALUE_NUMBER, (int32_t)(value)})
#define CALL(linea, opcode, ...) link_call(linea, opcode, LIST_OF(struct assignment, __VA_ARGS__))

/* Fails if any of the values is no 16-bit coordinate. */
int link_check_words(struct linea *linea, const int *values, size_t count);
#define CHECK_WORDS(linea, ...) link_check_words(linea, LIST_OF(int, __VA_ARGS__))

/* Host words to the wire's order. */
void put_words(uint8_t *to, const void *words, size_t count);

/* The top of RAM, where blocks are put for the daemon to read. Forms go below it. */
enum {
    SCRATCH_SIZE = 1024,
    SCRATCH = LINEA_RAM + LINEA_RAM_SIZE - SCRATCH_SIZE,
};

/* Puts bytes just below *top, and moves *top down to them. Frees the buffer. */
int link_upload(struct linea *linea, uint32_t *top, struct buffer *bytes);
