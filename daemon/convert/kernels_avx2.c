#include "daemon/convert/kernels.h"

#include <immintrin.h>
#include <string.h>

static __m256i load(const void *at)
{
    return _mm256_loadu_si256(at);
}

static __m256i load_halves(const void *low, const void *high)
{
    return _mm256_loadu2_m128i(high, low);
}

static void store(void *at, __m256i value)
{
    _mm256_storeu_si256(at, value);
}

/* Two groups at a time, one in each half of a register. */
static inline void unpack_planes(uint8_t *values, const uint8_t *groups, int count, int planes)
{
    const __m256i pixel_bits = _mm256_set1_epi64x(0x0102040810204080);
    const __m256i first_word = _mm256_set_epi64x(0x0101010101010101, 0, 0x0101010101010101, 0);
    for (int i = 0; i < count; i += 2, groups += 4 * planes, values += 32) {
        __m256i both = load_halves(groups, groups + 2 * planes);
        __m256i word = _mm256_add_epi8(first_word, _mm256_set1_epi8((char)(2 * planes)));
        __m256i sum = _mm256_setzero_si256();
#pragma GCC unroll 8
        for (int plane = 0; plane < planes; plane++) { /* from the top bit down */
            word = _mm256_sub_epi8(word, _mm256_set1_epi8(2));
            __m256i bits = _mm256_and_si256(_mm256_shuffle_epi8(both, word), pixel_bits);
            sum = _mm256_sub_epi8(_mm256_add_epi8(sum, sum), _mm256_cmpeq_epi8(bits, pixel_bits));
        }
        store(values, sum);
    }
}

static inline __m256i exchange(__m256i bits, int64_t mask, int distance)
{
    __m256i differ = (bits ^ _mm256_srli_epi64(bits, distance)) & _mm256_set1_epi64x(mask);
    return bits ^ differ ^ _mm256_slli_epi64(differ, distance);
}

static void unpack_eight_planes(uint8_t *values, const uint8_t *groups, int count)
{
    const __m256i by_halves = _mm256_broadcastsi128_si256(
        _mm_setr_epi8(14, 12, 10, 8, 6, 4, 2, 0, 15, 13, 11, 9, 7, 5, 3, 1));
    for (int i = 0; i < 16 * count; i += 32) {
        __m256i planes = _mm256_shuffle_epi8(load(groups + i), by_halves);
        store(values + i, EXCHANGE_PLANES_FOR_PIXELS(exchange, planes));
    }
}

static void unpack(uint8_t *values, const uint8_t *groups, int count, int planes)
{
    if (planes == 8)
        unpack_eight_planes(values, groups, count);
    else
        WITH_CONSTANT_PLANES(unpack_planes, values, groups, count, planes);
}

static inline __m256i look_up_two(const uint32_t *palette, uint32_t values)
{
    return _mm256_blend_epi32(_mm256_set1_epi32((int)palette[values & 255]),
                              _mm256_set1_epi32((int)palette[values >> 8 & 255]), 0xaa);
}

static inline __m256i look_up_four(const uint32_t *palette, const uint8_t *values)
{
    uint32_t four; /* one load for all, since loads are what limits this */
    memcpy(&four, values, sizeof four);
    return _mm256_blend_epi32(look_up_two(palette, four), look_up_two(palette, four >> 16), 0xcc);
}

/* Plain loads and blends, since a gather is slower. */
static void look_up(uint32_t *pixels, const uint8_t *values, int count, const uint32_t *palette)
{
#pragma GCC unroll 2
    for (int i = 0; i < count; i += 8)
        store(pixels + i, _mm256_blend_epi32(look_up_four(palette, values + i),
                                             look_up_four(palette, values + i + 4), 0xf0));
}

static void colour(uint32_t *pixels, const uint8_t *values, int count, const struct colouring *how)
{
    const int colours = how->colours, factor = how->factor;
    const int32_t *map = how->map;
    if (colours > 16 && factor == 1) {
        look_up(pixels, values, count, how->palette);
        return;
    }
    if (colours > 16) {
        portable_kernels.colour(pixels, values, count, how);
        return;
    }
    const __m256i low = load(how->palette), high = load(how->palette + 8);
    for (int i = 0; i < count; i += 8, pixels += 8 * factor) {
        __m256i index = _mm256_cvtepu8_epi32(_mm_loadl_epi64((const void *)(values + i)));
        __m256i found = _mm256_permutevar8x32_epi32(low, index);
        if (colours > 8)
            found = _mm256_blendv_epi8(found, _mm256_permutevar8x32_epi32(high, index),
                                       _mm256_cmpgt_epi32(index, _mm256_set1_epi32(7)));
        if (factor == 1)
            store(pixels, found);
        else
            for (int j = 0; j < 8 * factor; j += 8)
                store(pixels + j, _mm256_permutevar8x32_epi32(found, load(map + j)));
    }
}

/* Eight neighbours in the output come from at most eight neighbours in the input. */
static void stretch(uint32_t *out, const uint32_t *pixels, const int32_t *map, int count)
{
    for (int i = 0; i < count; i += 8) {
        __m256i places = _mm256_sub_epi32(load(map + i), _mm256_set1_epi32(map[i]));
        store(out + i, _mm256_permutevar8x32_epi32(load(pixels + map[i]), places));
    }
}

static void read_rgb(uint32_t *pixels, const uint8_t *bytes, int count)
{
    const __m256i reversed = _mm256_broadcastsi128_si256(
        _mm_setr_epi8(3, 2, 1, -1, 7, 6, 5, -1, 11, 10, 9, -1, 15, 14, 13, -1));
#pragma GCC unroll 4
    for (int i = 0; i < count; i += 8)
        store(pixels + i, _mm256_shuffle_epi8(load(bytes + 4 * i), reversed));
}

/* Interleaving the top half of a square with its bottom half, once for each bit of its side,
 * transposes it. These two work on two squares at a time, one in each half of a register. */
static void transpose_values(uint8_t *lines, ptrdiff_t line_step, const uint8_t *rows,
                             ptrdiff_t row_step, int count)
{
    for (int y = 0; y < count; y += 32, rows += 32 * row_step) {
        __m256i square[5][16];
#pragma GCC unroll 16
        for (int i = 0; i < 16; i++)
            square[0][i] = load_halves(rows + i * row_step, rows + (i + 16) * row_step);
#pragma GCC unroll 4
        for (int round = 0; round < 4; round++) {
#pragma GCC unroll 8
            for (int i = 0; i < 8; i++) {
                __m256i top = square[round][i], bottom = square[round][i + 8];
                square[round + 1][2 * i] = _mm256_unpacklo_epi8(top, bottom);
                square[round + 1][2 * i + 1] = _mm256_unpackhi_epi8(top, bottom);
            }
        }
#pragma GCC unroll 16
        for (int x = 0; x < 16; x++)
            store(lines + x * line_step + y, square[4][x]);
    }
}

static void transpose_rgb(uint32_t *lines, ptrdiff_t line_step, const uint32_t *rows,
                          ptrdiff_t row_step, int count)
{
    for (int y = 0; y < count; y += 8, rows += 8 * row_step) {
        for (int x = 0; x < TRANSPOSED_LINES; x += 4) {
            __m256i square[4];
#pragma GCC unroll 4
            for (int i = 0; i < 4; i++)
                square[i] = load_halves(rows + i * row_step + x, rows + (i + 4) * row_step + x);
            __m256i left_even = _mm256_unpacklo_epi32(square[0], square[2]);
            __m256i left_odd = _mm256_unpacklo_epi32(square[1], square[3]);
            __m256i right_even = _mm256_unpackhi_epi32(square[0], square[2]);
            __m256i right_odd = _mm256_unpackhi_epi32(square[1], square[3]);
            uint32_t *out = lines + x * line_step + y;
            store(out, _mm256_unpacklo_epi32(left_even, left_odd));
            store(out + line_step, _mm256_unpackhi_epi32(left_even, left_odd));
            store(out + 2 * line_step, _mm256_unpacklo_epi32(right_even, right_odd));
            store(out + 3 * line_step, _mm256_unpackhi_epi32(right_even, right_odd));
        }
    }
}

const struct kernels avx2_kernels = {
    "avx2", unpack, colour, stretch, read_rgb, transpose_values, transpose_rgb,
};
