#include "daemon/draw/chunk.h"

const struct depth *depth_of(int planes)
{
    static struct {
        struct depth depth;
        chunk from[CHUNK_BITS + 1], only[CHUNK_BITS];
    } known[4];

    int order = __builtin_ctz((unsigned)planes);
    struct depth *depth = &known[order].depth;
    if (depth->from)
        return depth;

    chunk *from = known[order].from, *only = known[order].only;
    *depth = (struct depth){7 - order, CHUNK_BITS / planes - 1, {0}, from, only};
    for (int lane = 0; lane < CHUNK_LANES; lane++) {
        depth->plane_bit[lane] = (uint16_t)(1 << lane % planes);
        for (int n = 0; n <= depth->last; n++)
            from[n][lane] = lane_of((uint16_t)(0xffff >> clamp_int(n - lane / planes * 16, 0, 16)));
    }
    for (int n = 0; n <= depth->last; n++)
        only[n] = from[n] ^ from[n + 1];
    return depth;
}
