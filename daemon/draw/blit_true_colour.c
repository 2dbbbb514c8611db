/* Transfers to a true-colour target: of whole pixels, or from one plane. */
#include "daemon/draw/blit.h"
#include "daemon/draw/expand.h"
#include "protocol/quota.h"

#include <stdlib.h>

enum { LONGEST_COPIED_ROW = LIMIT_SCREEN_SIDE * TRUE_COLOUR_BYTES };

KERNEL void expand_plane(const struct blit *blit, struct rop rop, bool opaque)
{
    /* Copies, since a store through a byte pointer would make the compiler load them again. */
    const struct raster source = blit->source, target = blit->target;
    const struct pattern pattern = blit->pattern;
    const struct box box = blit->box;
    const int x = box.left + blit->dx, shift = 16 - (x & 15), rest = box_width(box) % 16;
    const int words = box_width(box) / 16, dy = blit->dy;
    for (int y = box.top; y <= box.bottom; y++) {
        const uint8_t *in = source.base + ((int64_t)(x >> 4) * source.next_word +
                                           (int64_t)(y + dy) * source.next_line);
        uint8_t *out = raster_pixel(&target, box.left, y);
        unsigned texture = pattern_from(&pattern, box.left, y);
        /* The word after is read only if it has some of the pixels, as it may not exist. */
        for (int left = words; left; left--, in += source.next_word, out += WORD_PIXEL_BYTES) {
            uint32_t both =
                (uint32_t)get16(in) << 16 | (shift < 16 ? get16(in + source.next_word) : 0);
            expand_word(out, both >> shift & texture, &rop, opaque);
        }
        if (rest) {
            uint32_t both =
                (uint32_t)get16(in) << 16 | (shift < rest ? get16(in + source.next_word) : 0);
            expand_part(out, both >> shift & texture, rest, &rop, opaque);
        }
    }
}

static void combine_row(uint8_t *out, const uint8_t *in, int count, uint16_t texture,
                        struct rop rop)
{
    for (; count > 0; count -= PIXELS_PER_CHUNK, in += CHUNK_BYTES, out += CHUNK_BYTES) {
        chunk source = chunk_load(in) & chunk_of_bits(texture >> 12);
        stroke_apply(out, rop_stroke(&rop, source), first_pixels(min_int(count, PIXELS_PER_CHUNK)));
        texture = rotate_left16(texture, PIXELS_PER_CHUNK);
    }
}

static bool is_plain_copy(const struct blit *blit, const struct rop *rop, chunk used)
{
    return !blit->pattern.base && rop_is_opaque(rop) &&
           chunk_is_full(~rop->zero.flip & (rop->change.flip | ~used));
}

/* For a short row this beats a call. Its last pair may overlap the one before. */
KERNEL void copy_short_row(uint8_t *out, const uint8_t *in, size_t length)
{
    const size_t last = length - sizeof(chunk_pair);
    for (size_t at = 0; at < last; at += sizeof(chunk_pair)) {
        chunk_pair pair;
        memcpy(&pair, in + at, sizeof pair);
        memcpy(out + at, &pair, sizeof pair);
    }
    memcpy(out + last, in + last, sizeof(chunk_pair));
}

ALSO_FOR_AVX2 static void move_pixels(const struct blit *blit, const struct rop *rop, bool plain,
                                      bool overlapping)
{
    const struct box box = blit->box;
    const struct raster source = blit->source, target = blit->target;
    const size_t length = (size_t)box_width(box) * TRUE_COLOUR_BYTES;
    ptrdiff_t distance = raster_pixel(&target, 0, 0) - raster_pixel(&source, blit->dx, blit->dy);
    bool upwards = overlapping && (distance > 0) == (target.next_line > 0);
    bool is_short = length >= sizeof(chunk_pair) && length <= 1024 &&
                    (!overlapping || (size_t)labs(distance) >= length);
    uint8_t copy[LONGEST_COPIED_ROW + CHUNK_BYTES];
    const int dx = blit->dx, dy = blit->dy;
    for (int row = 0; row < box_height(box); row++) {
        int y = upwards ? box.bottom - row : box.top + row;
        const uint8_t *in = raster_pixel(&source, box.left + dx, y + dy);
        uint8_t *out = raster_pixel(&target, box.left, y);
        if (plain && is_short)
            copy_short_row(out, in, length);
        else if (plain)
            memmove(out, in, length);
        else
            combine_row(out, overlapping ? memcpy(copy, in, length + CHUNK_BYTES) : in,
                        box_width(box), pattern_from(&blit->pattern, box.left, y), *rop);
    }
}

/* Whether choosing a direction is enough to make an overlapping copy right. */
static bool is_scroll(const struct blit *blit)
{
    return blit->source.next_plane && blit->source.next_line == blit->target.next_line &&
           box_width(blit->box) * TRUE_COLOUR_BYTES <=
               min_int(abs(blit->source.next_line), LONGEST_COPIED_ROW);
}

static void transfer(const struct blit *blit, bool overlapping)
{
    const struct depth *depth = depth_of(TRUE_COLOUR);
    struct rop rop = rop_of(&blit->ink, depth);
    if (blit->source.next_plane)
        move_pixels(blit, &rop, is_plain_copy(blit, &rop, depth->used), overlapping);
    else if (rop_is_opaque(&rop))
        expand_plane(blit, rop, true);
    else
        expand_plane(blit, rop, false);
}

bool blit_true_colour(const struct blit *blit)
{
    bool overlapping = blit_overlaps(blit);
    if (overlapping && !is_scroll(blit))
        return false;
    transfer(blit, overlapping);
    return true;
}
