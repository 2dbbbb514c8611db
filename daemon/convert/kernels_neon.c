/* Only instructions that 32-bit ARM has too. */
#include "daemon/convert/kernels.h"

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

static inline uint64x2_t exchange(uint64x2_t bits, uint64_t mask, int distance)
{
    uint64x2_t differ = (bits ^ bits >> distance) & vdupq_n_u64(mask);
    return bits ^ differ ^ differ << distance;
}

static void unpack_eight_planes(uint8_t *values, const uint8_t *groups, int count)
{
    for (int i = 0; i < 16 * count; i += 16) {
        uint8x8x2_t halves = vld2_u8(groups + i);
        uint64x2_t planes =
            vreinterpretq_u64_u8(vrev64q_u8(vcombine_u8(halves.val[0], halves.val[1])));
        vst1q_u8(values + i, vreinterpretq_u8_u64(EXCHANGE_PLANES_FOR_PIXELS(exchange, planes)));
    }
}

static void unpack(uint8_t *values, const uint8_t *groups, int count, int planes)
{
    if (planes == 8)
        unpack_eight_planes(values, groups, count);
    else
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

static void look_up(uint32_t *pixels, const uint8_t *values, int count, const uint32_t *palette)
{
#pragma GCC unroll 2
    for (int i = 0; i < count; i += 4) {
        uint32x2_t left =
            vld1_lane_u32(palette + values[i + 1], vld1_dup_u32(palette + values[i]), 1);
        uint32x2_t right =
            vld1_lane_u32(palette + values[i + 3], vld1_dup_u32(palette + values[i + 2]), 1);
        vst1q_u32(pixels + i, vcombine_u32(left, right));
    }
}

static void colour(uint32_t *pixels, const uint8_t *values, int count, const struct colouring *how)
{
    const int factor = how->factor;
    if (how->colours > 16 && factor == 1) {
        look_up(pixels, values, count, how->palette);
        return;
    }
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

static void read_rgb(uint32_t *pixels, const uint8_t *bytes, int count)
{
    const uint32x4_t colour_bits = vdupq_n_u32(0xffffff);
#pragma GCC unroll 4
    for (int i = 0; i < count; i += 4)
        vst1q_u32(pixels + i,
                  vreinterpretq_u32_u8(vrev32q_u8(vld1q_u8(bytes + 4 * i))) & colour_bits);
}

/* Interleaving the top half of a square with its bottom half, once for each bit of its side,
 * transposes it. This works on two squares of eight, side by side. */
static void transpose_values(uint8_t *lines, ptrdiff_t line_step, const uint8_t *rows,
                             ptrdiff_t row_step, int count)
{
    for (int y = 0; y < count; y += 8, rows += 8 * row_step) {
        uint8x16_t square[4][8];
#pragma GCC unroll 8
        for (int i = 0; i < 8; i++)
            square[0][i] = vld1q_u8(rows + i * row_step);
#pragma GCC unroll 3
        for (int round = 0; round < 3; round++) {
#pragma GCC unroll 4
            for (int i = 0; i < 4; i++) {
                uint8x16x2_t mixed = vzipq_u8(square[round][i], square[round][i + 4]);
                square[round + 1][2 * i] = mixed.val[0];
                square[round + 1][2 * i + 1] = mixed.val[1];
            }
        }
#pragma GCC unroll 8
        for (int i = 0; i < 8; i++) {
            vst1_u8(lines + 2 * i * line_step + y, vget_low_u8(square[3][i]));
            vst1_u8(lines + (2 * i + 1) * line_step + y, vget_high_u8(square[3][i]));
        }
    }
}

static void transpose_rgb(uint32_t *lines, ptrdiff_t line_step, const uint32_t *rows,
                          ptrdiff_t row_step, int count)
{
    for (int y = 0; y < count; y += 4, rows += 4 * row_step) {
        for (int x = 0; x < TRANSPOSED_LINES; x += 4) {
            const uint32_t *in = rows + x;
            uint32x4x2_t even = vzipq_u32(vld1q_u32(in), vld1q_u32(in + 2 * row_step));
            uint32x4x2_t odd = vzipq_u32(vld1q_u32(in + row_step), vld1q_u32(in + 3 * row_step));
            uint32x4x2_t left = vzipq_u32(even.val[0], odd.val[0]);
            uint32x4x2_t right = vzipq_u32(even.val[1], odd.val[1]);
            uint32_t *out = lines + x * line_step + y;
            vst1q_u32(out, left.val[0]);
            vst1q_u32(out + line_step, left.val[1]);
            vst1q_u32(out + 2 * line_step, right.val[0]);
            vst1q_u32(out + 3 * line_step, right.val[1]);
        }
    }
}

const struct kernels neon_kernels = {
    "neon", unpack, colour, stretch, read_rgb, transpose_values, transpose_rgb,
};
