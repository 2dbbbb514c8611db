#include "daemon/state/sums.h"

#include <string.h>

/* Each step of a sum waits for the last, so a processor can do several rows in the time of one. */
enum { ROWS_AT_ONCE = 6 };

/* It is reversible, so a change to any one long always changes the sum. */
static inline uint32_t add_long(uint32_t sum, const uint8_t *bytes)
{
    sum = (sum ^ get32(bytes)) * 0x9e3779b1U;
    return sum ^ sum >> 15;
}

uint32_t checksum(uint32_t sum, const uint8_t *bytes, size_t size)
{
    uint8_t last[4] = {0};
    for (; size >= 4; bytes += 4, size -= 4)
        sum = add_long(sum, bytes);
    return size ? add_long(sum, memcpy(last, bytes, size)) : sum;
}

static uint32_t row_sum(const uint8_t *pixels, size_t pitch, int y)
{
    return checksum((uint32_t)y + 1, pixels + (size_t)y * pitch, pitch);
}

static void sum_several_rows(uint32_t *sums, const uint8_t *pixels, size_t pitch, int top)
{
    const uint8_t *rows = pixels + (size_t)top * pitch;
    size_t whole = pitch / 4 * 4;
    uint32_t running[ROWS_AT_ONCE];
    for (int i = 0; i < ROWS_AT_ONCE; i++)
        running[i] = (uint32_t)(top + i) + 1;
    for (size_t at = 0; at < whole; at += 4)
#pragma GCC unroll 6
        for (size_t i = 0; i < ROWS_AT_ONCE; i++)
            running[i] = add_long(running[i], rows + i * pitch + at);
    for (int i = 0; i < ROWS_AT_ONCE; i++)
        sums[top + i] = checksum(running[i], rows + (size_t)i * pitch + whole, pitch - whole);
}

void sum_rows(uint32_t *sums, const uint8_t *pixels, size_t pitch, int top, int bottom)
{
    int y = top;
    for (; y + ROWS_AT_ONCE - 1 <= bottom; y += ROWS_AT_ONCE)
        sum_several_rows(sums, pixels, pitch, y);
    for (; y <= bottom; y++)
        sums[y] = row_sum(pixels, pitch, y);
}

uint32_t pixels_sum(const uint8_t *pixels, struct mode mode)
{
    uint32_t sum = 0;
    for (int y = 0; y < mode.height; y++)
        sum += row_sum(pixels, (size_t)mode_pitch(mode), y);
    return sum;
}
