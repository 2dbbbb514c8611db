#include "protocol/stream.h"

#include "protocol/text.h"

#include <string.h>

static enum stream_result next_hello(struct stream *stream, struct problem *problem)
{
    if (buffer_length(&stream->input) < HELLO_SIZE)
        return STREAM_WAIT;
    if (!hello_version(buffer_bytes(&stream->input))) {
        stream->spelling = SPELLING_TEXT;
        stream->serial++;
        problem_set(problem, "a first byte of 0 starts the binary hello, 00 'L' 'N' 'A' VERSION");
        return STREAM_BROKEN;
    }
    buffer_consume(&stream->input, HELLO_SIZE);
    stream->spelling = SPELLING_BINARY;
    return STREAM_HELLO;
}

static enum stream_result next_message(struct stream *stream, struct request *request,
                                       struct problem *problem)
{
    struct buffer *input = &stream->input;
    if (stream->to_skip) {
        size_t skipped = min_size(stream->to_skip, buffer_length(input));
        buffer_consume(input, skipped);
        stream->to_skip -= skipped;
    }
    if (buffer_length(input) < LENGTH_SIZE)
        return STREAM_WAIT;
    const uint8_t *message = buffer_bytes(input);
    size_t length = get32(message);
    if (length > LIMIT_MESSAGE) {
        buffer_consume(input, LENGTH_SIZE);
        stream->to_skip = length;
        stream->serial++;
        problem_set(problem, "a message of %zu bytes is too long: the limit is %d", length,
                    LIMIT_MESSAGE);
        return STREAM_REFUSED;
    }
    if (buffer_length(input) < LENGTH_SIZE + length)
        return STREAM_WAIT;
    buffer_consume(input, LENGTH_SIZE + length);
    stream->serial++;
    return request_decode(message + LENGTH_SIZE, length, request, problem) ? STREAM_REQUEST
                                                                           : STREAM_REFUSED;
}

static enum stream_result translate(struct stream *stream, struct slice line,
                                    struct request *request, struct problem *problem)
{
    struct buffer *message = &stream->translated;
    buffer_truncate(message, 0);
    if (!text_to_message(line, message, problem))
        return STREAM_REFUSED;
    if (!buffer_length(message))
        return STREAM_NOTHING;
    const uint8_t *body = buffer_bytes(message) + LENGTH_SIZE;
    return request_decode(body, buffer_length(message) - LENGTH_SIZE, request, problem)
               ? STREAM_REQUEST
               : STREAM_REFUSED;
}

static enum stream_result next_line(struct stream *stream, struct request *request,
                                    struct problem *problem)
{
    const char *start = (const char *)buffer_bytes(&stream->input);
    size_t length = buffer_length(&stream->input);
    const char *newline = memchr(start + stream->searched, '\n', length - stream->searched);
    bool overlong = !newline && length > LIMIT_LINE, skipping = stream->skipping_line;
    if (!newline && !overlong && !skipping && !stream->ended) {
        stream->searched = length;
        return STREAM_WAIT;
    }
    struct slice line = {start, newline ? (size_t)(newline - start) : length};
    buffer_consume(&stream->input, line.length + (newline != NULL));
    stream->searched = 0;
    stream->skipping_line = !newline;
    if (skipping)
        return STREAM_NOTHING;
    stream->serial++;
    return translate(stream, line, request, problem);
}

enum stream_result stream_next(struct stream *stream, struct request *request,
                               struct problem *problem)
{
    if (!buffer_length(&stream->input))
        return STREAM_WAIT;
    if (stream->spelling == SPELLING_BINARY)
        return next_message(stream, request, problem);
    if (stream->spelling == SPELLING_UNKNOWN && *buffer_bytes(&stream->input) == 0)
        return next_hello(stream, problem);
    stream->spelling = SPELLING_TEXT;
    return next_line(stream, request, problem);
}

void stream_add_reply(const struct stream *stream, const struct reply *reply, struct buffer *out)
{
    if (stream->spelling == SPELLING_BINARY) {
        reply_add(out, reply);
    } else {
        reply_to_text(reply, out);
        buffer_add8(out, '\n');
    }
}

bool stream_abandon(struct stream *stream)
{
    size_t length = buffer_length(&stream->input);
    if (length < LENGTH_SIZE || stream->spelling == SPELLING_UNKNOWN)
        return false;
    if (stream->spelling == SPELLING_BINARY)
        stream->to_skip = LENGTH_SIZE + get32(buffer_bytes(&stream->input)) - length;
    else
        stream->skipping_line = true;
    stream->searched = 0;
    stream->serial++;
    buffer_free(&stream->input);
    return true;
}

void stream_trim(struct stream *stream)
{
    buffer_truncate(&stream->translated, 0);
    buffer_trim(&stream->translated);
    buffer_trim(&stream->input);
}

void stream_free(struct stream *stream)
{
    buffer_free(&stream->input);
    buffer_free(&stream->translated);
}
