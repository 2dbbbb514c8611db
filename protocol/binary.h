/* The binary spelling. docs/protocol.md gives the layout. */
#pragma once

#include "base/buffer.h"
#include "protocol/requests.h"

enum {
    PROTOCOL_VERSION = 1,
    HELLO_SIZE = 8,
    LENGTH_SIZE = 4,
    REQUEST_HEADER = 2,
    ASSIGNMENT_HEADER = 6,
    REPLY_HEADER = 6,
};

void hello_add(struct buffer *out);

/* The version that a hello asks for, or 0 if these bytes are no hello. */
uint32_t hello_version(const uint8_t bytes[HELLO_SIZE]);

static inline uint8_t *put_request_header(uint8_t *at, enum opcode opcode, size_t assignments,
                                          size_t length_after_header)
{
    put32(at, (uint32_t)(REQUEST_HEADER + length_after_header));
    at[LENGTH_SIZE] = (uint8_t)opcode;
    at[LENGTH_SIZE + 1] = (uint8_t)assignments;
    return at + LENGTH_SIZE + REQUEST_HEADER;
}

static inline uint8_t *put_assignment_header(uint8_t *at, enum linea_field field,
                                             enum value_kind kind, uint32_t number)
{
    at[0] = (uint8_t)field;
    at[1] = (uint8_t)kind;
    put32(at + 2, number);
    return at + ASSIGNMENT_HEADER;
}

void assignment_add(struct buffer *out, const struct assignment *assignment);

/* Reads one assignment and steps past it. False if the bytes are not one. */
bool assignment_decode(const uint8_t **at, const uint8_t *end, struct assignment *assignment);

/* `body` is a message without its length. Checks the shape of the data, not its meaning. */
bool request_decode(const uint8_t *body, size_t length, struct request *request,
                    struct problem *problem);

enum reply_kind {
    REPLY_OK,
    REPLY_ERROR,
    REPLY_EVENT,
    REPLY_FIELDS,
    REPLY_BYTES,
    REPLY_COLOURS,
    REPLY_WORDS,
    REPLY_TEXT,
};

struct reply {
    uint8_t kind, event; /* `event` says which kind of event a REPLY_EVENT is */
    uint32_t serial;     /* of the request that it answers or refuses, from 1 */
    const uint8_t *data;
    size_t length;
};

void reply_add(struct buffer *out, const struct reply *reply);
bool reply_decode(const uint8_t *body, size_t length, struct reply *reply);

/* The reply points into `storage`. */
