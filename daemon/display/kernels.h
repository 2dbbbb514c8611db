/* The three inner loops of conversion, once for each instruction set. Each may read and write up to
 * KERNEL_SLACK items past the count that it is given. */
#pragma once

#include "base/basics.h"

enum { KERNEL_SLACK = 64 };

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
};

/* Calls an inline function once for each depth, so that its loop over the planes is unrolled. */
#define WITH_CONSTANT_PLANES(function, values, groups, count, planes) \
    ((planes) == 1   ? function(values, groups, count, 1)             \
     : (planes) == 2 ? function(values, groups, count, 2)             \
     : (planes) == 4 ? function(values, groups, count, 4)             \
                     : function(values, groups, count, 8))

extern const struct kernels portable_kernels, avx2_kernels, neon_kernels;

/* Those that this processor can run, best first and portable last; then NULL. */
const struct kernels *const *kernels_available(void);
