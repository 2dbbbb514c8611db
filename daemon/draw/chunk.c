#include "daemon/draw/chunk.h"

/* The bits of a lane that belong to the pixels from `x` on, counted from the chunk's first. */
static uint16_t lane_from(int planes, int lane, int x)
{
    if (planes == TRUE_COLOUR)
        return lane / 2 >= x ? 0xffff : 0;
    return lane_of((uint16_t)(0xffff >> clamp_int(x - lane / planes * 16, 0, 16)));
}

const struct depth *depth_of(int planes)
{
    static struct depth known[5];
    struct depth *depth = &known[min_int(__builtin_ctz((unsigned)planes), 4)];
    if (depth->planes)
        return depth;

    depth->planes = planes;
    depth->used = planes == TRUE_COLOUR ? chunk_of_rgb(ALL_RGB) : chunk_of(0xffff);
    for (int lane = 0; lane < CHUNK_LANES; lane++) {
        depth->plane_bit[lane] = (uint16_t)(1 << lane % planes);
        for (int place = 0; place < CHUNK_BITS; place++) {
            uint16_t from = lane_from(planes, lane, place / planes);
            depth->from[place][lane] = from;
            depth->others[place][lane] =
                (uint16_t)~from | lane_from(planes, lane, place / planes + 1);
        }
    }
    return depth;
}
