/* Cuts what a client sends into requests, in whichever spelling it uses. */
#pragma once

#include "protocol/binary.h"

enum spelling { SPELLING_UNKNOWN, SPELLING_TEXT, SPELLING_BINARY };

struct stream {
    struct buffer input; /* the owner adds to this, but not while it holds a request */
    bool ended;          /* and sets this when no more will come */
    enum spelling spelling;
    uint32_t serial; /* of the last request or line */

    struct buffer translated;
    size_t searched;    /* bytes known to hold no newline */
    size_t to_skip;     /* of a message that was too long */
    bool skipping_line; /* the rest of a line that was too long */
};

enum stream_result {
    STREAM_WAIT,    /* for more input */
    STREAM_NOTHING, /* a blank line or a comment */
    STREAM_HELLO,   /* to be answered with ours */
    STREAM_REQUEST,
    STREAM_REFUSED,
    STREAM_BROKEN, /* refused, and nothing after it can be understood */
};

enum stream_result stream_next(struct stream *stream, struct request *request,
                               struct problem *problem);

/* Adds a reply to `out` in the stream's spelling. */
void stream_add_reply(const struct stream *stream, const struct reply *reply, struct buffer *out);

/* Drops the part of a request that has come so far, and skips the rest as it comes. The owner is to
 * refuse it. False if there is no such part. Only after STREAM_WAIT. */
bool stream_abandon(struct stream *stream);

/* Gives back memory, while no request is held. */
void stream_trim(struct stream *stream);
void stream_free(struct stream *stream);
