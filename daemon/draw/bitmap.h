/* Pictures of one plane, such as glyphs. */
#pragma once

#include "daemon/draw/blit.h"

/* Part of a form of one plane. */
struct bitmap {
    uint8_t *bits;
    int pitch;
    int x, y, width, height;
};

/* Blank, with `bits` NULL if memory ran out. form_memory_free() takes them back. */
struct bitmap bitmap_new(int width, int height);

static inline uint8_t *bitmap_row(const struct bitmap *bitmap, int y)
{
    return bitmap->bits + (ptrdiff_t)(bitmap->y + y) * bitmap->pitch;
}

static inline struct bitmap bitmap_one_row(struct bitmap bitmap, int y)
{
    bitmap.y += y;
    bitmap.height = 1;
    return bitmap;
}

static inline struct bitmap bitmap_upside_down(const struct bitmap *bitmap)
{
    return (struct bitmap){bitmap_row(bitmap, bitmap->height - 1),
                           -bitmap->pitch,
                           bitmap->x,
                           0,
                           bitmap->width,
                           bitmap->height};
}

/* Makes the columns of `from` the rows of `to`, which starts at a byte. */
void bitmap_transpose(struct bitmap to, struct bitmap from);

/* Draws a whole bitmap with its corner at x, y. False if memory ran out. */
bool bitmap_draw(const struct form *form, struct box bounds, const struct ink *ink,
                 const struct bitmap *bitmap, int x, int y);
bool bitmap_draw_patterned(const struct form *form, struct box bounds, const struct ink *ink,
                           const struct bitmap *bitmap, int x, int y, struct pattern pattern);
