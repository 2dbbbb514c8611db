/* How a source of ones and zeros combines with what is drawn on. */
#pragma once

#include "base/basics.h"
#include "protocol/st/layouts.h"

#include <string.h>

/* Each plane takes one of four BitBlt operations, picked by its bits of `fg` and `bg`. Every
 * writing mode of every call is some such table. In true colour each bit of a pixel counts as a
 * plane, and the colours are 0xRRGGBB. */
struct ink {
    uint8_t ops[4];
    int fg, bg;
};

enum { LOGIC_SOURCE = 3, LOGIC_ERASE = 4, LOGIC_OR = 7 };

static inline int ink_op(const struct ink *ink, int plane)
{
    return ink->ops[2 * (ink->fg >> plane & 1) + (ink->bg >> plane & 1)] & 15;
}

static inline struct ink ink_of_op(int op)
{
    return (struct ink){{(uint8_t)op, (uint8_t)op, (uint8_t)op, (uint8_t)op}, 0, 0};
}

/* `mode` is WMODE: 0 to 3, or 4 plus the operation whose result picks between `fg` and `bg`. Of the
 * first four, only replacing uses `bg`. */
static inline struct ink ink_of_mode(int mode, int fg, int bg)
{
    static const uint8_t tables[WRITE_MODES][4] = {
        [MODE_REPLACE] = {0, 12, 3, 15},
        [MODE_TRANSPARENT] = {4, 4, 7, 7},
        [MODE_XOR] = {6, 6, 6, 6},
        [MODE_REVERSE] = {1, 1, 13, 13},
    };
    uint8_t op = (uint8_t)((mode - WRITE_MODES) & 15);
    struct ink ink = {{0, (uint8_t)(15 - op), op, 15}, fg, bg};
    if (mode < WRITE_MODES)
        memcpy(ink.ops, tables[mode], sizeof ink.ops);
    return ink;
}

/* `fg` where the source is 1, and `bg` where it is 0. */
static inline struct ink ink_of_colours(int fg, int bg)
{
    return (struct ink){{0, 15 - LOGIC_SOURCE, LOGIC_SOURCE, 15}, fg, bg};
}

/* For a one-plane source: the ink that gives in true colour the picture which `ink` gives in eight
 * planes, as far as that does not depend on the target's bits. */
struct ink ink_looked_up(const struct ink *ink, const uint32_t palette[256]);

/* Row y of plane p is the word at base + p * next_plane + (y * next_line & mask). */
struct pattern {
    const uint8_t *base; /* NULL: solid */
    int next_line, next_plane, mask;
};

static inline const uint8_t *pattern_word(const struct pattern *pattern, int y, int plane)
{
    return pattern->base + (ptrdiff_t)plane * pattern->next_plane +
           ((ptrdiff_t)y * pattern->next_line & pattern->mask);
}
