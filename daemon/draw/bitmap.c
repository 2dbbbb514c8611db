#include "daemon/draw/bitmap.h"

#include "daemon/draw/chunk.h"

struct bitmap bitmap_new(int width, int height)
{
    int pitch = row_bytes(width, 1);
    uint8_t *bits = form_memory_new((size_t)pitch * (size_t)height);
    return (struct bitmap){bits, pitch, 0, 0, width, height};
}

bool bitmap_draw_patterned(const struct form *form, struct box bounds, const struct ink *ink,
                           const struct bitmap *bitmap, int x, int y, struct pattern pattern)
{
    struct blit blit = {
        .source = raster_of_bitmap(bitmap->bits, bitmap->pitch),
        .target = raster_of(form),
        .dx = bitmap->x - x,
        .dy = bitmap->y - y,
        .box = box_meet(box_at(x, y, bitmap->width, bitmap->height), bounds),
        .planes = form->planes,
        .true_colour = form_is_true_colour(form),
        .ink = *ink,
        .pattern = pattern,
    };
    return blit_run(&blit);
}

bool bitmap_draw(const struct form *form, struct box bounds, const struct ink *ink,
                 const struct bitmap *bitmap, int x, int y)
{
    return bitmap_draw_patterned(form, bounds, ink, bitmap, x, y, (struct pattern){0});
}

/* Mirrors 8 by 8 bits in their diagonal, by swapping ever larger squares across it. */
static uint64_t transposed_bits(uint64_t block)
{
    uint64_t swapped = (block ^ block >> 7) & 0x00aa00aa00aa00aa;
    block ^= swapped ^ swapped << 7;
    swapped = (block ^ block >> 14) & 0x0000cccc0000cccc;
    block ^= swapped ^ swapped << 14;
    swapped = (block ^ block >> 28) & 0x00000000f0f0f0f0;
    return block ^ swapped ^ swapped << 28;
}

/* Takes `rows` bytes, and stores the columns from `first` to before `end`. */
KERNEL void transpose_block(const struct bitmap *to, const struct bitmap *from, int x, int y,
                            int rows, int first, int end)
{
    const uint8_t *in = bitmap_row(from, y) + ((from->x + x) >> 3);
    uint64_t block = 0;
#pragma GCC unroll 8
    for (int i = 0; i < rows; i++)
        block |= (uint64_t)in[(ptrdiff_t)i * from->pitch] << 8 * (7 - i);
    block = transposed_bits(block);
#pragma GCC unroll 8
    for (int i = first; i < end; i++)
        bitmap_row(to, x + i)[y >> 3] = (uint8_t)(block >> 8 * (7 - i));
}

void bitmap_transpose(struct bitmap to, struct bitmap from)
{
    for (int y = 0; y < from.height; y += 8) {
        for (int x = -(from.x & 7); x < from.width; x += 8) {
            if (x >= 0 && x + 8 <= from.width && y + 8 <= from.height)
                transpose_block(&to, &from, x, y, 8, 0, 8);
            else
                transpose_block(&to, &from, x, y, min_int(from.height - y, 8), max_int(-x, 0),
                                min_int(from.width - x, 8));
        }
    }
}
