/* Only instructions that 32-bit ARM has too. */
#include "daemon/display/kernels.h"

#include <arm_neon.h>

static inline void unpack_planes(uint8_t *values, const uint8_t *groups, int count, int planes)
{
    const uint8x8_t half = vcreate_u8(0x0102040810204080);
    const uint8x16_t pixel_bits = vcombine_u8(half, half);
    for (; count; count--, groups += 2 * planes, values += 16) {
        uint8x16_t sum = vdupq_n_u8(0);
#pragma GCC unroll 8
        for (int plane = planes - 1; plane >= 0; plane--) {
            uint8x16_t word =
                vcombine_u8(vld1_dup_u8(groups + 2 * plane), vld1_dup_u8(groups + 2 * plane + 1));
            sum = vsubq_u8(vaddq_u8(sum, sum), vtstq_u8(word, pixel_bits));
        }
        vst1q_u8(values, sum);
    }
}

static void unpack(uint8_t *values, const uint8_t *groups, int count, int planes)
{
    WITH_CONSTANT_PLANES(unpack_planes, values, groups, count, planes);
}

static uint8x8x2_t as_table(uint8x16_t bytes)
{
    return (uint8x8x2_t){{vget_low_u8(bytes), vget_high_u8(bytes)}};
}

static uint8x8_t load_narrowed(const int32_t *numbers)
{
    int16x8_t halves =
        vcombine_s16(vmovn_s32(vld1q_s32(numbers)), vmovn_s32(vld1q_s32(numbers + 4)));
    return vreinterpret_u8_s8(vmovn_s16(halves));
}

static void colour(uint32_t *pixels, const uint8_t *values, int count, const struct colouring *how)
{
    const int factor = how->factor;
    if (how->colours > 16) {
        portable_kernels.colour(pixels, values, count, how);
        return;
    }
    const uint8x16x4_t channels = vld4q_u8((const uint8_t *)how->palette);
    for (int j = 0; j < 8 * factor; j += 8) {
        uint8x8_t picks = factor > 1 ? load_narrowed(how->map + j) : vcreate_u8(0x0706050403020100);
        for (int i = 0; i < count; i += 8) {
            uint8x8_t index = vtbl1_u8(vld1_u8(values + i), picks);
            uint8x8x4_t found;
#pragma GCC unroll 4
            for (int channel = 0; channel < 4; channel++)
                found.val[channel] = vtbl2_u8(as_table(channels.val[channel]), index);
            vst4_u8((uint8_t *)(pixels + i * factor + j), found);
        }
    }
}

/* Four neighbours in the output come from at most four neighbours in the input. */
static void stretch(uint32_t *out, const uint32_t *pixels, const int32_t *map, int count)
{
    for (int i = 0; i < count; i += 4) {
        uint32x4_t places =
            vreinterpretq_u32_s32(vsubq_s32(vld1q_s32(map + i), vdupq_n_s32(map[i])));
        uint8x16_t bytes =
            vreinterpretq_u8_u32(vmlaq_n_u32(vdupq_n_u32(0x03020100), places, 0x04040404));
        uint8x8x2_t table = as_table(vld1q_u8((const uint8_t *)(pixels + map[i])));
        vst1q_u8((uint8_t *)(out + i), vcombine_u8(vtbl2_u8(table, vget_low_u8(bytes)),
                                                   vtbl2_u8(table, vget_high_u8(bytes))));
    }
}

const struct kernels neon_kernels = {"neon", unpack, colour, stretch};
