/* 16x16 sprites, and the words that are saved from under them. */
#pragma once

#include "daemon/draw/form.h"
#include "protocol/st/layouts.h"

/* Draws the sprite definition `sprite` with its corner at x, y. `fg` and `bg` are the pixel values
 * for its two colours. Returns what it covered. */
struct box sprite_draw(const struct form *form, struct box bounds, const uint8_t *sprite, int x,
                       int y, unsigned fg, unsigned bg);

/* Memory as save blocks see it. Words outside it read as 0 and are not written. */
struct saved_from {
    uint8_t *memory;
    size_t size;
    uint32_t address; /* of `memory` */
    ptrdiff_t pitch;
    int planes;
    uint32_t form_address; /* of the form's first row */
};

/* Fills the header of a save block for a sprite with its corner at x, y. `bounds` is the form's
 * size. */
void save_block_aim(uint8_t header[SAVE_WORDS], const struct saved_from *from, struct box bounds,
                    int x, int y);

size_t save_block_size(const uint8_t header[SAVE_WORDS], int planes);
void save_block_fill(uint8_t *block, const struct saved_from *from);

/* Returns the pixels that changed, of the 32 in a row, with the leftmost as the top bit. */
uint32_t save_block_restore(const uint8_t *block, const struct saved_from *from);
