/* The unit of drawing: 16 bytes of a form, which is 128 pixels of one plane, 16 pixels of eight, or
 * 4 in true colour. Lanes keep memory's byte order, so one kernel serves every depth and nothing is
 * ever swapped. The compiler makes SSE2, NEON or plain words of it. */
#pragma once

#include "daemon/draw/form.h"
#include "daemon/draw/ink.h"

#include <endian.h>
#include <string.h>

typedef uint16_t chunk __attribute__((vector_size(16)));

enum { CHUNK_BYTES = 16, CHUNK_LANES = 8, CHUNK_BITS = 128 };

#define KERNEL static inline __attribute__((always_inline))

/* Two chunks, which are one register in AVX2. They stay inside a function, since how they would be
 * passed depends on the instruction set. */
typedef uint16_t chunk_pair __attribute__((vector_size(2 * CHUNK_BYTES)));

/* Has a function and its kernels compiled for AVX2 as well, and chosen when the program starts. */
#ifdef __x86_64__
#define ALSO_FOR_AVX2 __attribute__((target_clones("avx2", "default")))
#else
#define ALSO_FOR_AVX2
#endif

KERNEL chunk chunk_load(const uint8_t *at)
{
    chunk value;
    memcpy(&value, at, sizeof value);
    return value;
}

KERNEL void chunk_store(uint8_t *at, chunk value)
{
    memcpy(at, &value, sizeof value);
}

KERNEL chunk chunk_of(uint16_t lane)
{
    return (chunk){lane, lane, lane, lane, lane, lane, lane, lane};
}

KERNEL uint16_t lane_load(const uint8_t *at)
{
    uint16_t lane;
    memcpy(&lane, at, sizeof lane);
    return lane;
}

/* The lane that holds a word whose top bit is the leftmost pixel. */
KERNEL uint16_t lane_of(uint16_t word)
{
    uint8_t bytes[2];
    put16(bytes, word);
    return lane_load(bytes);
}

/* Four true-colour pixels of that colour. */
KERNEL chunk chunk_of_rgb(uint32_t rgb)
{
    typedef uint32_t pixels __attribute__((vector_size(CHUNK_BYTES)));
    uint32_t pixel = htobe32(rgb);
    return (chunk)(pixels){pixel, pixel, pixel, pixel};
}

KERNEL chunk chunk_select(chunk mask, chunk where_set, chunk elsewhere)
{
    return elsewhere ^ ((where_set ^ elsewhere) & mask);
}

KERNEL bool chunk_is_full(chunk mask)
{
    uint64_t halves[2];
    memcpy(halves, &mask, sizeof halves);
    return (halves[0] & halves[1]) == UINT64_MAX;
}

/* How the pixels of one depth lie in a chunk. Along a row, a pixel's place is counted in bits, as x
 * times the planes, so that finding its chunk and its mask is the same sum for every depth. */
struct depth {
    chunk from[CHUNK_BITS + 1]; /* masks the pixels from that place on */
    chunk others[CHUNK_BITS];   /* masks all but the pixel at that place */
    chunk plane_bit;            /* 1 << plane, for each lane */
    chunk used;                 /* all but the first byte of a true-colour pixel */
    int planes;
};

const struct depth *depth_of(int planes);

/* In bytes, from the start of the row. */
KERNEL size_t chunk_offset(size_t place)
{
    return place / CHUNK_BITS * CHUNK_BYTES;
}

/* What happens to the target once the source is known: bits are cleared, then flipped. */
struct stroke {
    chunk clear, flip;
};

KERNEL void stroke_apply(uint8_t *at, struct stroke stroke, chunk mask)
{
    chunk old = chunk_load(at);
    chunk_store(at, old ^ (((old & stroke.clear) ^ stroke.flip) & mask));
}

/* An ink, made ready for one depth: the stroke for a source of 0, and how that of 1 differs. */
struct rop {
    struct stroke zero, change;
};

/* A chunk whose pixels all have that value. */
KERNEL chunk chunk_of_value(int value, const struct depth *depth)
{
    if (depth->planes == TRUE_COLOUR)
        return chunk_of_rgb((uint32_t)value);
    return (chunk)((chunk_of((uint16_t)value) & depth->plane_bit) != 0);
}

/* For each bit of a chunk, bit `place` of its operation. Unused bits come out as 0. */
KERNEL chunk op_results(const struct ink *ink, chunk fg, chunk bg, int place, chunk used)
{
    chunk of[4];
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++)
        of[i] = -(chunk_of(ink->ops[i]) >> place & 1);
    return chunk_select(fg, chunk_select(bg, of[3], of[2]), chunk_select(bg, of[1], of[0])) & used;
}

KERNEL struct rop rop_of(const struct ink *ink, const struct depth *depth)
{
    chunk fg = chunk_of_value(ink->fg, depth), bg = chunk_of_value(ink->bg, depth);
    /* From its top bit, an operation lists the result for source and target 00, 01, 10, 11. */
    chunk r00 = op_results(ink, fg, bg, 3, depth->used),
          r01 = op_results(ink, fg, bg, 2, depth->used);
    chunk r10 = op_results(ink, fg, bg, 1, depth->used),
          r11 = op_results(ink, fg, bg, 0, depth->used);
    return (struct rop){{~(r00 ^ r01), r00}, {r00 ^ r01 ^ r10 ^ r11, r00 ^ r10}};
}

/* Whether the result never depends on the target. */
KERNEL bool rop_is_opaque(const struct rop *rop)
{
    return chunk_is_full(rop->zero.clear & ~rop->change.clear);
}

KERNEL struct stroke rop_stroke(const struct rop *rop, chunk source)
{
    return (struct stroke){rop->zero.clear ^ (source & rop->change.clear),
                           rop->zero.flip ^ (source & rop->change.flip)};
}

/* In true colour, only for a row that is all ones or all zeros. */
KERNEL chunk pattern_chunk(const struct pattern *pattern, int y, int planes)
{
    if (!pattern->base)
        return chunk_of(0xffff);
    if (!pattern->next_plane)
        return chunk_of(lane_load(pattern_word(pattern, y, 0)));
    chunk lanes = {0};
    for (int lane = 0; lane < CHUNK_LANES; lane++)
        lanes[lane] = lane_load(pattern_word(pattern, y, lane & (planes - 1)));
    return lanes;
}

/* The same with the mask turned round, which takes fewer instructions if the stroke is opaque. */
KERNEL void stroke_except(uint8_t *at, struct stroke stroke, chunk kept)
{
    chunk old = chunk_load(at);
    chunk_store(at, chunk_select(kept, old, (old & ~stroke.clear) ^ stroke.flip));
}

KERNEL void stroke_pixel(uint8_t *row, size_t place, struct stroke stroke,
                         const struct depth *depth)
{
    stroke_except(row + chunk_offset(place), stroke, depth->others[place % CHUNK_BITS]);
}

/* The chunks under pixels x1 to x2 of any row. Neither is negative. */
struct run {
    ptrdiff_t offset; /* of the first, from the start of the row */
    ptrdiff_t reach;  /* from the first to the last, in bytes */
    chunk first_mask, last_mask;
};

KERNEL struct run run_of(const struct depth *depth, int x1, int x2)
{
    size_t first = (unsigned)(x1 * depth->planes), last = (unsigned)(x2 * depth->planes);
    struct run run = {
        (ptrdiff_t)chunk_offset(first), (ptrdiff_t)(chunk_offset(last) - chunk_offset(first)),
        depth->from[first % CHUNK_BITS], ~depth->from[last % CHUNK_BITS + (size_t)depth->planes]};
    if (!run.reach)
        run.first_mask &= run.last_mask;
    return run;
}
