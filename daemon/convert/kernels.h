/* The inner loops of conversion, once for each instruction set. Each may read and write up to
 * KERNEL_SLACK items past the count that it is given. */
#pragma once

#include "base/basics.h"

enum {
    KERNEL_SLACK = 64,
    KERNEL_STEP = 8, /* with a multiple of this, read_rgb() and an unscaled colour() are exact */
    TRANSPOSED_LINES = 16,
};

struct colouring {
    const uint32_t *palette; /* of 256 entries */
    int colours;             /* that are in use */
    int factor;              /* how many pixels each value makes */
    const int32_t *map;      /* if that is more than one, n / factor for the first 8 * factor */
};

struct kernels {
    const char *name;

    /* Groups of interleaved plane words to a byte for each pixel. */
    void (*unpack)(uint8_t *values, const uint8_t *groups, int count, int planes);

    /* pixels[i] = palette[values[i / factor]], for `count` values. */
    void (*colour)(uint32_t *pixels, const uint8_t *values, int count, const struct colouring *how);

    /* out[i] = pixels[map[i]], where the map never falls, and never rises by more than 1. */
    void (*stretch)(uint32_t *out, const uint32_t *pixels, const int32_t *map, int count);

    /* The screen's four bytes for each pixel to 0xRRGGBB. */
    void (*read_rgb)(uint32_t *pixels, const uint8_t *bytes, int count);

    /* lines[x * line_step + y] = rows[y * row_step + x], for `count` rows of TRANSPOSED_LINES. */
    void (*transpose_values)(uint8_t *lines, ptrdiff_t line_step, const uint8_t *rows,
                             ptrdiff_t row_step, int count);
    void (*transpose_rgb)(uint32_t *lines, ptrdiff_t line_step, const uint32_t *rows,
                          ptrdiff_t row_step, int count);
};

/* With a byte from each of eight planes in a 64-bit number, the top plane's lowest, these three
 * exchanges of bits leave a pixel value in each byte. Each swaps the bits of its mask with those
 * that lie so far above them. */
#define EXCHANGE_PLANES_FOR_PIXELS(exchange, bits)                                     \
    exchange(exchange(exchange(bits, 0x000000000f0f0f0f, 36), 0x0000333300003333, 18), \
             0x0055005500550055, 9)

/* Calls an inline function once for each depth, so that its loop over the planes is unrolled. */
#define WITH_CONSTANT_PLANES(function, values, groups, count, planes) \
    ((planes) == 1   ? function(values, groups, count, 1)             \
     : (planes) == 2 ? function(values, groups, count, 2)             \
     : (planes) == 4 ? function(values, groups, count, 4)             \
                     : function(values, groups, count, 8))

extern const struct kernels portable_kernels, avx2_kernels, neon_kernels;

/* Those that this processor can run, best first and portable last; then NULL. */
const struct kernels *const *kernels_available(void);
