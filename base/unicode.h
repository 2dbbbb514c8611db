/* UTF-8, and the Windows-1252 that stands in for text that is not. */
#pragma once

#include "base/buffer.h"

enum { UTF8_CUT_SHORT = 0, UTF8_INVALID = -1, REPLACEMENT_CHARACTER = 0xfffd };

/* Returns the length of the character at `bytes`, or one of the UTF8_ values. */
int utf8_decode(const uint8_t *bytes, size_t length, uint32_t *code);
void utf8_add(struct buffer *buffer, uint32_t code);
uint32_t from_windows_1252(uint8_t byte);

/* Walks a string as UTF-8 if all of it is valid, and as Windows-1252 otherwise. */
struct characters {
    const uint8_t *at, *end;
    bool utf8;
};

struct characters characters_of(const uint8_t *text, size_t length);
uint32_t characters_next_wide(struct characters *text);

static inline uint32_t characters_next(struct characters *text)
{
    return *text->at < 0x80 ? *text->at++ : characters_next_wide(text);
}
