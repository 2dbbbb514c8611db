/* The usual cases: an interleaved target, from a source like it or from a single plane. */
#include "daemon/draw/blit.h"

#include "daemon/draw/chunk.h"
#include "protocol/st/layouts.h"

#include <stdlib.h>

enum { LONGEST_COPIED_ROW = 8192 };

/* The first words of a single plane, each repeated for `planes`. */
KERNEL chunk spread_words(chunk words, int planes)
{
    typedef uint32_t pairs __attribute__((vector_size(CHUNK_BYTES)));
    if (planes == 1)
        return words;
    pairs twice = (pairs)__builtin_shufflevector(words, words, 0, 0, 1, 1, 2, 2, 3, 3);
    if (planes == 4)
        return (chunk)__builtin_shufflevector(twice, twice, 0, 0, 1, 1);
    return (chunk)(planes == 2 ? twice : __builtin_shufflevector(twice, twice, 0, 0, 0, 0));
}

/* The two kinds of copy have no pattern, and need not read the target between its ends. */
enum manner { ALIGNED_COPY, SKEWED_COPY, ANY_LOGIC };

struct skew {
    uint16_t from_left; /* the bits that come from the left of two neighbouring words */
    ptrdiff_t next_word;
    int shift;
};

/* Picking the bits and then rotating needs no byte swap, since a swap is itself a rotation. */
KERNEL chunk fetch(const uint8_t *at, const struct skew *skew, int spread, enum manner manner)
{
    if (manner == ALIGNED_COPY)
        return chunk_load(at);
    chunk both =
        chunk_select(chunk_of(skew->from_left), chunk_load(at), chunk_load(at + skew->next_word));
    return spread_words(both << skew->shift | both >> (-skew->shift & 15), spread);
}

/* Stores what fetch() would give for two chunks in a row. */
KERNEL void copy_pair(uint8_t *to, const uint8_t *at, const struct skew *skew, enum manner manner)
{
    chunk_pair left, right;
    memcpy(&left, at, sizeof left);
    if (manner == SKEWED_COPY) {
        memcpy(&right, at + skew->next_word, sizeof right);
        chunk_pair both = right ^ ((left ^ right) & skew->from_left);
        left = both << skew->shift | both >> (-skew->shift & 15);
    }
    memcpy(to, &left, sizeof left);
}

KERNEL void combine(uint8_t *at, chunk source, chunk mask, const struct rop *rop, bool plain)
{
    if (plain)
        chunk_store(at, chunk_select(mask, source, chunk_load(at)));
    else
        stroke_apply(at, rop_stroke(rop, source), mask);
}

KERNEL void transfer_chunks(const struct blit *blit, int spread, enum manner manner,
                            bool overlapping)
{
    const bool plain = manner != ANY_LOGIC;
    const struct depth *depth = depth_of(blit->planes);
    const int origin = blit->box.left & -CHUNK_BITS; /* in a client's form, x may be negative */
    const struct run run = run_of(depth, blit->box.left - origin, blit->box.right - origin);
    const struct rop rop = rop_of(&blit->ink, depth);
    const struct pattern pattern = blit->pattern;
    const int planes = blit->planes, x = (blit->box.left & -(CHUNK_BITS / planes)) + blit->dx;
    const struct skew skew = {lane_of(0xffff >> (x & 15)), blit->source.next_word, x & 15};

    const uint8_t *from = raster_word(&blit->source, x >> 4, blit->box.top + blit->dy, 0);
    uint8_t *to = raster_word(&blit->target, origin >> 4, blit->box.top, 0) + run.offset;
    int y = blit->box.top, rows = box_height(blit->box), down = 1;
    if (overlapping && (to > from) == (blit->target.next_line > 0)) {
        from += (ptrdiff_t)(rows - 1) * blit->source.next_line;
        to += (ptrdiff_t)(rows - 1) * blit->target.next_line;
        y = blit->box.bottom;
        down = -1;
    }
    const ptrdiff_t from_step = (ptrdiff_t)down * blit->source.next_line;
    const ptrdiff_t to_step = (ptrdiff_t)down * blit->target.next_line;
    const ptrdiff_t read_length = run.reach + 2 * CHUNK_BYTES;
    const bool from_copy = overlapping && to >= from - CHUNK_BYTES && to - from < read_length;
    uint8_t copy[LONGEST_COPIED_ROW];

    for (; rows; rows--, y += down, from += from_step, to += to_step) {
        const uint8_t *in = from_copy ? memcpy(copy, from, (size_t)read_length) : from;
        chunk texture = plain ? chunk_of(0xffff) : pattern_chunk(&pattern, y, planes);
        combine(to, fetch(in, &skew, spread, manner) & texture, run.first_mask, &rop, plain);
        if (!run.reach)
            continue;
        ptrdiff_t at = CHUNK_BYTES;
        for (; plain && at + CHUNK_BYTES < run.reach; at += 2 * CHUNK_BYTES, in += 2 * CHUNK_BYTES)
            copy_pair(to + at, in + CHUNK_BYTES, &skew, manner);
        for (; at < run.reach; at += CHUNK_BYTES) {
            in += CHUNK_BYTES / spread;
            combine(to + at, fetch(in, &skew, spread, manner) & texture, chunk_of(0xffff), &rop,
                    plain);
        }
        in += CHUNK_BYTES / spread;
        combine(to + run.reach, fetch(in, &skew, spread, manner) & texture, run.last_mask, &rop,
                plain);
    }
}

static bool is_interleaved(const struct raster *raster, int planes)
{
    return is_planar_depth(planes) && raster->next_word == 2 * planes &&
           (raster->next_plane == 2 || planes == 1);
}

static struct extent addresses_of(const struct raster *raster, struct box box, int planes,
                                  bool true_colour)
{
    struct extent extent = raster_extent(raster, box, planes, true_colour);
    int64_t base = (int64_t)(uintptr_t)raster->base;
    return (struct extent){base + extent.low, base + extent.high};
}

bool blit_overlaps(const struct blit *blit)
{
    struct extent from = addresses_of(&blit->source, box_moved(blit->box, blit->dx, blit->dy),
                                      blit->planes, blit->true_colour);
    struct extent to = addresses_of(&blit->target, blit->box, blit->planes, blit->true_colour);
    return from.low < to.high && to.low < from.high;
}

static int row_length(struct box box, int dx, int planes)
{
    return (((box.right + dx) >> 4) - ((box.left + dx) >> 4) + 1) * 2 * planes;
}

/* Whether choosing a direction is enough to make an overlapping copy right. */
static bool is_scroll(const struct blit *blit)
{
    int length = row_length(blit->box, blit->dx, blit->planes);
    return blit->source.next_line == blit->target.next_line &&
           length <= min_int(abs(blit->source.next_line), LONGEST_COPIED_ROW - FORM_SLACK) &&
           (blit->target.base - blit->source.base) % (2 * blit->planes) == 0 &&
           blit->target.next_line % (2 * blit->planes) == 0;
}

static bool is_plain_copy(const struct blit *blit)
{
    for (int plane = 0; plane < blit->planes; plane++)
        if (ink_op(&blit->ink, plane) != LOGIC_SOURCE)
            return false;
    return !blit->pattern.base;
}

ALSO_FOR_AVX2 static void transfer_alike(const struct blit *blit, bool overlapping)
{
    if (!is_plain_copy(blit))
        transfer_chunks(blit, 1, ANY_LOGIC, overlapping);
    else if (blit->dx & 15)
        transfer_chunks(blit, 1, SKEWED_COPY, overlapping);
    else
        transfer_chunks(blit, 1, ALIGNED_COPY, overlapping);
}

ALSO_FOR_AVX2 static void transfer_one_plane(const struct blit *blit)
{
    if (blit->planes == 2)
        transfer_chunks(blit, 2, ANY_LOGIC, false);
    else if (blit->planes == 4)
        transfer_chunks(blit, 4, ANY_LOGIC, false);
    else
        transfer_chunks(blit, 8, ANY_LOGIC, false);
}

bool blit_directly(const struct blit *blit)
{
    if (box_is_empty(blit->box) || blit->planes < 1)
        return true;
    if (blit->true_colour)
        return blit_true_colour(blit);
    bool rows_are_apart = row_length(blit->box, 0, blit->planes) <= abs(blit->target.next_line);
    if (!is_interleaved(&blit->target, blit->planes) || !rows_are_apart)
        return false;

    bool overlapping = blit_overlaps(blit);
    if (is_interleaved(&blit->source, blit->planes) && (!overlapping || is_scroll(blit)))
        transfer_alike(blit, overlapping);
    else if (blit->source.next_word == 2 && !blit->source.next_plane && !overlapping)
        transfer_one_plane(blit);
    else
        return false;
    return true;
}
