/* Finding a palette's entry for a colour, quickly. */
#pragma once

#include "protocol/st/colour.h"

enum { MATCHER_MEMBERS = 1 << 11, MATCHER_ANSWERS = 1 << 15, NO_ENTRY = -1 };

struct matcher {
    uint32_t palette[PALETTE_SIZE];
    int count;
    size_t searches;                   /* of the whole palette, which is the slow part */
    int16_t members[MATCHER_MEMBERS];  /* the palette's indexes, hashed by colour */
    uint32_t answers[MATCHER_ANSWERS]; /* recent ones, as colour << 8 | index */
};

/* Makes *matcher, NULL at first, ready for that palette. False if memory ran out. free() it. */
bool matcher_prepare(struct matcher **matcher, const uint32_t *palette, int count);

static inline uint32_t matcher_hash(uint32_t rgb)
{
    return rgb * 0x9e3779b1U >> 16;
}

/* The first entry with just that colour, or NO_ENTRY. */
static inline int matcher_exact(const struct matcher *matcher, uint32_t rgb)
{
    for (uint32_t slot = matcher_hash(rgb);; slot++) {
        int index = matcher->members[slot % MATCHER_MEMBERS];
        if (index == NO_ENTRY || matcher->palette[index] == rgb)
            return index;
    }
}

/* The colour with five bits a channel, the top three of which are repeated below them. */
static inline uint32_t coarse_colour(uint32_t rgb)
{
    return (rgb & 0xf8f8f8) | (rgb >> 5 & 0x070707);
}

/* As colour_nearest(). Each coarse colour has a slot of its own, and the others are strewn over
 * those, so that the close shades of a mask do not push each other out. */
static inline int matcher_nearest(struct matcher *matcher, uint32_t rgb)
{
    uint32_t slot = (rgb >> 9 & 0x7c00) | (rgb >> 6 & 0x3e0) | (rgb >> 3 & 0x1f);
    slot ^= matcher_hash(rgb ^ coarse_colour(rgb));
    uint32_t *answer = &matcher->answers[slot % MATCHER_ANSWERS];
    if (*answer >> 8 != rgb) {
        *answer = rgb << 8 | (uint32_t)colour_nearest(matcher->palette, matcher->count, rgb);
        matcher->searches++;
    }
    return *answer & 255;
}
