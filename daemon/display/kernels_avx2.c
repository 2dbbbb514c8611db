#include "daemon/display/kernels.h"

#include <immintrin.h>

static __m256i load(const void *at)
{
    return _mm256_loadu_si256(at);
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
        __m256i both =
            _mm256_loadu2_m128i((const void *)(groups + 2 * planes), (const void *)groups);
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

static void unpack(uint8_t *values, const uint8_t *groups, int count, int planes)
{
    WITH_CONSTANT_PLANES(unpack_planes, values, groups, count, planes);
}

static void colour(uint32_t *pixels, const uint8_t *values, int count, const struct colouring *how)
{
    const int colours = how->colours, factor = how->factor;
    const int32_t *map = how->map;
    if (colours > 16) { /* a gather is no faster than plain loads */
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

const struct kernels avx2_kernels = {"avx2", unpack, colour, stretch};
