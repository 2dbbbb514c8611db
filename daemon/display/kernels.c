/* The portable kernels, and the choice among all. */
#include "daemon/display/kernels.h"

#include <string.h>
#include <sys/auxv.h>

/* A byte's eight bits, each in a byte of its own. */
static uint64_t spread[256];

static void unpack(uint8_t *values, const uint8_t *groups, int count, int planes)
{
    for (; count; count--, values += 16) {
        uint64_t halves[2] = {0, 0};
        for (int plane = 0; plane < planes; plane++, groups += 2) {
            halves[0] |= spread[groups[0]] << plane;
            halves[1] |= spread[groups[1]] << plane;
        }
        memcpy(values, halves, sizeof halves);
    }
}

static void colour(uint32_t *restrict pixels, const uint8_t *values, int count,
                   const uint32_t *palette, int colours)
{
    (void)colours;
    for (int i = 0; i < count; i += 4)
        for (int j = i; j < i + 4; j++)
            pixels[j] = palette[values[j]];
}

/* This one takes any map. */
static void stretch(uint32_t *restrict out, const uint32_t *pixels, const int32_t *map, int count)
{
    for (int i = 0; i < count; i += 4)
        for (int j = i; j < i + 4; j++)
            out[j] = pixels[map[j]];
}

const struct kernels portable_kernels = {"portable", unpack, colour, stretch};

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
