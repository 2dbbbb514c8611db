#include "protocol/st/planar.h"

/* Eight pixels are handled as the bytes of one number, with the leftmost in the lowest. One
 * multiplication then gathers a bit from each byte, or deals the bits of a byte out to them. */
static const uint64_t low_bits = 0x0101010101010101, diagonal = 0x8040201008040201;

static ptrdiff_t byte_of(int x, int planes)
{
    return (ptrdiff_t)(x >> 4) * 2 * planes + (x >> 3 & 1);
}

void planar_pack(uint8_t *planar, const uint8_t *values, int width, int planes)
{
    for (int x = 0; x < (width + 15) / 16 * 16; x += 8) {
        uint64_t eight = 0;
        for (int i = 0; i < min_int(width - x, 8); i++)
            eight |= (uint64_t)values[x + i] << 8 * i;
        for (int plane = 0; plane < planes; plane++)
            planar[byte_of(x, planes) + 2 * plane] =
                (uint8_t)((eight >> plane & low_bits) * diagonal >> 56);
    }
}

void planar_unpack(uint8_t *values, const uint8_t *planar, int width, int planes)
{
    for (int x = 0; x < width; x += 8) {
        uint64_t eight = 0;
        for (int plane = 0; plane < planes; plane++)
            eight |= (planar[byte_of(x, planes) + 2 * plane] * diagonal >> 7 & low_bits) << plane;
        for (int i = 0; i < min_int(width - x, 8); i++)
            values[x + i] = (uint8_t)(eight >> 8 * i);
    }
}
