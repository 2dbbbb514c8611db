#include "base/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SMALLEST = 256, WORTH_KEEPING = 1 << 18 };

uint8_t no_bytes[1];

bool buffer_grow(struct buffer *buffer, size_t length)
{
    size_t used = buffer_length(buffer);
    if (buffer->failed || length > SIZE_MAX / 4 - used) {
        buffer->failed = true;
        return false;
    }
    if (buffer->start) {
        memmove(buffer->memory, buffer->memory + buffer->start, used);
        buffer->start = 0;
        buffer->end = used;
    }
    if (buffer->capacity - used > length)
        return true;
    size_t capacity = used + length + used / 2 + SMALLEST;
    uint8_t *memory = realloc(buffer->memory, capacity);
    if (!memory) {
        buffer->failed = true;
        return false;
    }
    buffer->memory = memory;
    buffer->capacity = capacity;
    return true;
}

void buffer_add(struct buffer *buffer, const void *bytes, size_t length)
{
    uint8_t *room = length ? buffer_extend(buffer, length) : NULL;
    if (room)
        memcpy(room, bytes, length);
}

void buffer_add8(struct buffer *buffer, uint32_t value)
{
    uint8_t *room = buffer_extend(buffer, 1);
    if (room)
        *room = (uint8_t)value;
}

void buffer_add16(struct buffer *buffer, uint32_t value)
{
    uint8_t *room = buffer_extend(buffer, 2);
    if (room)
        put16(room, value);
}

void buffer_add32(struct buffer *buffer, uint32_t value)
{
    uint8_t *room = buffer_extend(buffer, 4);
    if (room)
        put32(room, value);
}

void buffer_add_text(struct buffer *buffer, const char *text)
{
    buffer_add(buffer, text, strlen(text));
}

void buffer_printf(struct buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    uint8_t *room = length > 0 ? buffer_extend(buffer, (size_t)length) : NULL;
    if (!room)
        return;
    va_start(arguments, format);
    vsnprintf((char *)room, (size_t)length + 1, format, arguments); /* there is always one spare */
    va_end(arguments);
}

const char *buffer_string(struct buffer *buffer)
{
    uint8_t *end = buffer_reserve(buffer, 0);
    if (!end)
        return "";
    *end = 0;
    return (const char *)buffer_bytes(buffer);
}

void buffer_trim(struct buffer *buffer)
{
    if (!buffer_length(buffer) && buffer->capacity > WORTH_KEEPING)
        buffer_free(buffer);
}

void buffer_fit(struct buffer *buffer)
{
    size_t length = buffer_length(buffer);
    if (buffer->failed || buffer->capacity <= length + SMALLEST)
        return;
    if (!length) {
        buffer_free(buffer);
        return;
    }
    memmove(buffer->memory, buffer_bytes(buffer), length);
    buffer->start = 0;
    buffer->end = length;
    uint8_t *memory = realloc(buffer->memory, length + SMALLEST);
    if (memory) {
        buffer->memory = memory;
        buffer->capacity = length + SMALLEST;
    }
}

void buffer_free(struct buffer *buffer)
{
    free(buffer->memory);
    *buffer = (struct buffer){0};
}
