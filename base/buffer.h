/* A queue of bytes that grows. All zero is an empty one. */
#pragma once

#include "base/basics.h"

struct buffer {
    uint8_t *memory;
    size_t start, end, capacity;
    bool failed; /* memory ran out; later additions are dropped, so one check serves for many */
};

extern uint8_t no_bytes[];

/* Never NULL, which C allows neither in arithmetic nor in memcpy(), even for a length of 0. */
static inline uint8_t *buffer_bytes(const struct buffer *buffer)
{
    return buffer->memory ? buffer->memory + buffer->start : no_bytes;
}

static inline size_t buffer_length(const struct buffer *buffer)
{
    return buffer->end - buffer->start;
}

bool buffer_grow(struct buffer *buffer, size_t length);

/* Room for `length` bytes after the end, or NULL. This may move the bytes already there. */
static inline uint8_t *buffer_reserve(struct buffer *buffer, size_t length)
{
    bool fits = buffer->capacity - buffer->end > length && !buffer->failed;
    return fits || buffer_grow(buffer, length) ? buffer->memory + buffer->end : NULL;
}

/* The same, with the room counted as filled. */
static inline uint8_t *buffer_extend(struct buffer *buffer, size_t length)
{
    uint8_t *room = buffer_reserve(buffer, length);
    if (room)
        buffer->end += length;
    return room;
}

/* Drops bytes from the front. They stay readable until something is added. */
static inline void buffer_consume(struct buffer *buffer, size_t length)
{
    buffer->start += length;
    if (buffer->start == buffer->end)
        buffer->start = buffer->end = 0;
}

/* Keeps the first `length` bytes, and forgets a failure. */
static inline void buffer_truncate(struct buffer *buffer, size_t length)
{
    buffer->end = buffer->start + length;
    buffer->failed = false;
}

void buffer_add(struct buffer *buffer, const void *bytes, size_t length);
void buffer_add8(struct buffer *buffer, uint32_t value);
void buffer_add16(struct buffer *buffer, uint32_t value);
void buffer_add32(struct buffer *buffer, uint32_t value);
void buffer_add_text(struct buffer *buffer, const char *text);
void buffer_printf(struct buffer *buffer, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* The contents as a C string; empty if memory ran out. */
const char *buffer_string(struct buffer *buffer);

/* Gives back the memory of an empty buffer that once held something large. */
void buffer_trim(struct buffer *buffer);

/* Gives back all room beyond its contents, which this may move. */
void buffer_fit(struct buffer *buffer);
void buffer_free(struct buffer *buffer);
