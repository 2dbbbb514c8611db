/* The general case: a word at a time, through a copy of each plane's source. */
#include "daemon/draw/blit.h"

#include <string.h>

/* The bytes of the copy that one part reads or writes, and what starting a row counts as. */
enum { PART_BYTES = 1 << 15, ROW_BYTES = 16 };

static bool copies_pixels(const struct blit *blit)
{
    return blit->true_colour && blit->source.next_plane;
}

/* A plane is copied already shifted, so that its words match the target's. */
static int words_across(const struct blit *blit)
{
    return (blit->box.right >> 4) - (blit->box.left >> 4) + 1;
}

static int copy_pitch(const struct blit *blit)
{
    return copies_pixels(blit) ? box_width(blit->box) * TRUE_COLOUR_BYTES : 2 * words_across(blit);
}

size_t blit_staging_size(const struct blit *blit)
{
    return (size_t)copy_pitch(blit) * (size_t)box_height(blit->box);
}

static void read_row(const struct blit *blit, int plane, int y, uint8_t *out)
{
    if (copies_pixels(blit)) {
        memcpy(out, raster_pixel(&blit->source, blit->box.left + blit->dx, y + blit->dy),
               (size_t)copy_pitch(blit));
        return;
    }
    const int first = (blit->box.left + blit->dx) >> 4, last = (blit->box.right + blit->dx) >> 4;
    const int x = (blit->box.left & ~15) + blit->dx, words = words_across(blit);
    const ptrdiff_t next_word = blit->source.next_word;
    const uint8_t *at = raster_word(&blit->source, first, y + blit->dy, plane);
    uint32_t window = 0;
    for (int i = 0, word = x >> 4; i <= words; i++, word++) {
        window <<= 16;
        if (word >= first && word <= last)
            window |= get16(at + (word - first) * next_word);
        if (i)
            put16(out + 2 * (i - 1), window >> (16 - (x & 15)));
    }
}

static void write_words(const struct blit *blit, int plane, int y, const uint8_t *in)
{
    unsigned op = (unsigned)ink_op(&blit->ink, plane);
    unsigned r00 = -(op >> 3 & 1), r01 = -(op >> 2 & 1), r10 = -(op >> 1 & 1), r11 = -(op & 1);
    unsigned texture = blit->pattern.base ? get16(pattern_word(&blit->pattern, y, plane)) : ~0U;
    uint8_t *row = raster_word(&blit->target, blit->box.left >> 4, y, plane);
    unsigned mask = 0xffffU >> (blit->box.left & 15);
    const unsigned last_mask = ~(0x7fffU >> (blit->box.right & 15));
    const ptrdiff_t next_word = blit->target.next_word;
    for (int i = 0, words = words_across(blit); i < words; i++, mask = 0xffff) {
        if (i == words - 1)
            mask &= last_mask;
        uint8_t *at = row + i * next_word;
        unsigned s = get16(in + 2 * i) & texture, d = get16(at);
        unsigned result = (~s & ((~d & r00) | (d & r01))) | (s & ((~d & r10) | (d & r11)));
        put16(at, d ^ ((d ^ result) & mask));
    }
}

static void write_pixels(const struct blit *blit, int y, uint8_t *in)
{
    struct blit row = *blit;
    row.source = (struct raster){in, 2, 0, blit->source.next_plane};
    row.dx = copies_pixels(blit) ? -blit->box.left : -(blit->box.left & ~15);
    row.box.top = row.box.bottom = y;
    blit_true_colour(&row);
}

bool blit_continue(const struct blit *blit, struct staging *staging)
{
    const int height = box_height(blit->box), planes = blit->true_colour ? 1 : blit->planes;
    const ptrdiff_t pitch = copy_pitch(blit);
    for (ptrdiff_t work = 0; work < PART_BYTES; work += pitch + ROW_BYTES) {
        bool reads = staging->rows_read < height;
        int row = reads ? staging->rows_read++ : staging->rows_written++;
        uint8_t *copy = staging->copy + row * pitch;
        if (reads)
            read_row(blit, staging->plane, blit->box.top + row, copy);
        else if (blit->true_colour)
            write_pixels(blit, blit->box.top + row, copy);
        else
            write_words(blit, staging->plane, blit->box.top + row, copy);
        if (staging->rows_written < height)
            continue;
        *staging = (struct staging){staging->copy, staging->plane + 1};
        if (staging->plane == planes)
            return true;
    }
    return false;
}

bool blit_run(const struct blit *blit)
{
    if (blit_directly(blit))
        return true;
    struct staging staging = {form_memory_new(blit_staging_size(blit))};
    if (!staging.copy)
        return false;
    while (!blit_continue(blit, &staging))
        continue;
    form_memory_free(staging.copy);
    return true;
}
