#include "daemon/draw/ink.h"

#include "protocol/st/layouts.h"

#include <string.h>

struct ink ink_of_mode(int mode, int fg, int bg)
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

/* What an ink does in eight planes where the source has one value. */
struct effect {
    enum { SETS_INDEX, SAME_IN_ALL_PLANES, MIXED } kind;
    int index;
    int results; /* for a target bit of 0 and of 1, as in half of an operation */
};

static struct effect effect_of(const struct ink *ink, int source)
{
    int shift = source ? 0 : 2, first = ink_op(ink, 0) >> shift & 3, index = 0;
    bool sets = true, same = true;
    for (int plane = 0; plane < 8; plane++) {
        int results = ink_op(ink, plane) >> shift & 3;
        sets &= results == 0 || results == 3;
        same &= results == first;
        index |= (results & 1) << plane;
    }
    return (struct effect){sets ? SETS_INDEX : same ? SAME_IN_ALL_PLANES : MIXED, index, first};
}

struct ink ink_looked_up(const struct ink *ink, const uint32_t palette[256])
{
    struct effect zero = effect_of(ink, 0), one = effect_of(ink, 1);
    struct ink result = *ink;
    bool mixed = zero.kind == MIXED || one.kind == MIXED;
    result.fg = (int)palette[mixed ? ink->fg & 255 : one.index];
    result.bg = (int)palette[mixed ? ink->bg & 255 : zero.index];
    for (int i = 0; i < 4 && !mixed; i++) {
        int fg_bit = i >> 1, bg_bit = i & 1;
        result.ops[i] = (uint8_t)((zero.kind == SETS_INDEX ? 3 * bg_bit : zero.results) << 2 |
                                  (one.kind == SETS_INDEX ? 3 * fg_bit : one.results));
    }
    return result;
}
