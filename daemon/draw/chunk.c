#include "daemon/draw/chunk.h"

const struct depth *depth_of(int planes)
{
    static struct depth known[4];
    struct depth *depth = &known[__builtin_ctz((unsigned)planes)];
    if (depth->planes)
        return depth;

    depth->planes = planes;
    for (int lane = 0; lane < CHUNK_LANES; lane++) {
        depth->plane_bit[lane] = (uint16_t)(1 << lane % planes);
        for (int place = 0; place < CHUNK_BITS; place++) {
            int x = place / planes - lane / planes * 16; /* within the lane's word */
            depth->from[place][lane] = lane_of((uint16_t)(0xffff >> clamp_int(x, 0, 16)));
            unsigned own = x >= 0 && x < 16 ? 0x8000 >> x : 0;
            depth->others[place][lane] = lane_of((uint16_t)~own);
        }
    }
    return depth;
}
