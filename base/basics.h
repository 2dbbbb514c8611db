/* Small arithmetic and big-endian access, for everyone. The wire and the ST are both big-endian. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define FOR_EACH(type, item, list) for (type *item = (list); item; item = item->next) /* NOLINT */

static inline int min_int(int a, int b)
{
    return a < b ? a : b;
}

static inline int max_int(int a, int b)
{
    return a > b ? a : b;
}

static inline int clamp_int(int value, int low, int high)
{
    return max_int(low, min_int(value, high));
}

static inline size_t min_size(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline uint16_t get16(const uint8_t *at)
{
    return (uint16_t)(at[0] << 8 | at[1]);
}

static inline uint32_t get32(const uint8_t *at)
{
    return (uint32_t)at[0] << 24 | (uint32_t)at[1] << 16 | (uint32_t)at[2] << 8 | at[3];
}

/* The signed word at place `index` of an array of words. */
static inline int word_at(const uint8_t *words, size_t index)
{
    return (int16_t)get16(words + 2 * index);
}

static inline void put16(uint8_t *at, uint32_t value)
{
    at[0] = (uint8_t)(value >> 8);
    at[1] = (uint8_t)value;
}

static inline void put32(uint8_t *at, uint32_t value)
{
    put16(at, value >> 16);
    put16(at + 2, value);
}

static inline uint16_t rotate_left16(uint16_t word, int count)
{
    count &= 15;
    return (uint16_t)(word << count | word >> (16 - count));
}

/* Bytes in a row of interleaved planes. */
static inline int row_bytes(int width, int planes)
{
    return (width + 15) / 16 * 2 * planes;
}
