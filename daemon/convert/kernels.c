/* The portable kernels, and the choice among all. */
#include "daemon/convert/kernels.h"

#include <string.h>
#include <sys/auxv.h>

typedef uint32_t four_pixels __attribute__((vector_size(16)));

/* A byte's eight bits, each in a byte of its own. */
static uint64_t spread[256];

static inline void unpack_planes(uint8_t *values, const uint8_t *groups, int count, int planes)
{
    for (; count; count--, values += 16, groups += 2 * planes) {
        uint64_t left = 0, right = 0;
#pragma GCC unroll 8
        for (int plane = 0; plane < planes; plane++) {
            left |= spread[groups[2 * plane]] << plane;
            right |= spread[groups[2 * plane + 1]] << plane;
        }
        memcpy(values, &left, sizeof left);
        memcpy(values + sizeof left, &right, sizeof right);
    }
}

static void unpack(uint8_t *values, const uint8_t *groups, int count, int planes)
{
    WITH_CONSTANT_PLANES(unpack_planes, values, groups, count, planes);
}

static void colour(uint32_t *restrict pixels, const uint8_t *values, int count,
                   const struct colouring *how)
{
    const uint32_t *palette = how->palette;
    const int factor = how->factor;
    if (factor == 1) {
#pragma GCC unroll 2
        for (int i = 0; i < count; i += 4) { /* memory with no cache takes wide stores best */
            four_pixels found = {palette[values[i]], palette[values[i + 1]], palette[values[i + 2]],
                                 palette[values[i + 3]]};
            memcpy(pixels + i, &found, sizeof found);
        }
        return;
    }
    for (int first = (factor - 1) & ~3; first >= 0;
         first -= 4) { /* later stores cover the excess */
#pragma GCC unroll 4
        for (int i = 0; i < count; i++) {
            four_pixels same = (four_pixels){0} + palette[values[i]];
            memcpy(pixels + i * factor + first, &same, sizeof same);
        }
    }
}

/* This one takes any map. */
static void stretch(uint32_t *restrict out, const uint32_t *pixels, const int32_t *map, int count)
{
#pragma GCC unroll 8
    for (int i = 0; i < count; i++)
        out[i] = pixels[map[i]];
}

static void read_rgb(uint32_t *pixels, const uint8_t *bytes, int count)
{
#pragma GCC unroll 8
    for (int i = 0; i < count; i++)
        pixels[i] = get32(bytes + 4 * i) & 0xffffff;
}

static void transpose_values(uint8_t *lines, ptrdiff_t line_step, const uint8_t *rows,
                             ptrdiff_t row_step, int count)
{
    for (int x = 0; x < TRANSPOSED_LINES; x++)
#pragma GCC unroll 8
        for (int y = 0; y < count; y++)
            lines[x * line_step + y] = rows[y * row_step + x];
}

static void transpose_rgb(uint32_t *lines, ptrdiff_t line_step, const uint32_t *rows,
                          ptrdiff_t row_step, int count)
{
    for (int y = 0; y < count; y += 4, rows += 4 * row_step) {
        for (int x = 0; x < TRANSPOSED_LINES; x++) {
            four_pixels column = {rows[x], rows[row_step + x], rows[2 * row_step + x],
                                  rows[3 * row_step + x]};
            memcpy(lines + x * line_step + y, &column, sizeof column);
        }
    }
}

const struct kernels portable_kernels = {
    "portable", unpack, colour, stretch, read_rgb, transpose_values, transpose_rgb,
};

const struct kernels *const *kernels_available(void)
{
    static const struct kernels *list[3];
    if (list[0])
        return list;
    for (int byte = 0; byte < 256; byte++) {
        uint8_t bits[8];
        for (int i = 0; i < 8; i++)
            bits[i] = byte >> (7 - i) & 1;
        memcpy(&spread[byte], bits, sizeof bits);
    }
    size_t count = 0;
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx2"))
        list[count++] = &avx2_kernels;
#elif defined(__aarch64__)
    list[count++] = &neon_kernels;
#elif defined(__arm__)
    if (getauxval(AT_HWCAP) & HWCAP_ARM_NEON) /* a Pi 1 or Zero has none */
        list[count++] = &neon_kernels;
#endif
    list[count] = &portable_kernels;
    return list;
}
