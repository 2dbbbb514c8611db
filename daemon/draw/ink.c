#include "daemon/draw/ink.h"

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
    if (sets)
        return (struct effect){SETS_INDEX, index, first};
    return (struct effect){same ? SAME_IN_ALL_PLANES : MIXED, index, first};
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
