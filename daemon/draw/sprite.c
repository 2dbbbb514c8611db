#include "daemon/draw/sprite.h"

struct box sprite_draw(const struct form *form, struct box bounds, const uint8_t *sprite, int x,
                       int y)
{
    struct box box = box_meet(box_at(x, y, SPRITE_SIDE, SPRITE_SIDE), bounds);
    if (box_is_empty(box))
        return box;
    bool inverts = word_at(sprite + SPRITE_FORMAT, 0) < 0;
    unsigned bg = get16(sprite + SPRITE_BG), fg = get16(sprite + SPRITE_FG);
    unsigned showing = 0xffffU >> (box.left - x) & 0xffffU << (x + 15 - box.right);
    for (int row = box.top; row <= box.bottom; row++) {
        const uint8_t *words = sprite + SPRITE_ROWS + 4 * (row - y);
        for (int left = box.left & ~15; left <= box.right; left += 16) {
            int shift = 16 + x - left;
            unsigned mask = (get16(words) & showing) << 16 >> shift;
            unsigned image = (get16(words + 2) & showing) << 16 >> shift;
            unsigned inverted = inverts ? image & ~mask : 0, solid = (mask | image) & ~inverted;
            uint8_t *at = form_group(form, left, row);
            for (int plane = 0; plane < form->planes; plane++, at += 2) {
                unsigned colour = (image & -(fg >> plane & 1)) | (~image & -(bg >> plane & 1));
                put16(at, ((get16(at) & ~solid) | (colour & solid)) ^ inverted);
            }
        }
    }
    return box;
}

void save_block_aim(uint8_t header[SAVE_WORDS], const struct saved_from *from,
                    uint32_t form_address, struct box bounds, int x, int y)
{
    struct box box = box_meet(box_at(x, y, SPRITE_SIDE, SPRITE_SIDE), bounds);
    bool two_words = x >= 0 && x <= (bounds.right & ~15);
    if (box_is_empty(box))
        box = no_box;
    ptrdiff_t offset = box.top * from->pitch + (ptrdiff_t)(box.left >> 4) * 2 * from->planes;
    put16(header + SAVE_ROWS, (uint32_t)box_height(box));
    put32(header + SAVE_ADDRESS, form_address + (uint32_t)offset);
    header[SAVE_STATUS] = SAVE_VALID | (two_words ? SAVE_TWO_WORDS : 0);
}

static int words_across(const uint8_t *header)
{
    return header[SAVE_STATUS] & SAVE_TWO_WORDS ? 2 : 1;
}

size_t save_block_size(const uint8_t header[SAVE_WORDS], int planes)
{
    return SAVE_WORDS + (size_t)(2 * planes * get16(header + SAVE_ROWS) * words_across(header));
}

/* Saved words are in the order plane, row, word. NULL if word `index` lies outside the memory. */
static uint8_t *home_of(const uint8_t header[SAVE_WORDS], const struct saved_from *from, int index)
{
    int across = words_across(header), rows = get16(header + SAVE_ROWS);
    int word = index % across, row = index / across % rows, plane = index / across / rows;
    int64_t offset = (int64_t)get32(header + SAVE_ADDRESS) - from->address + 2 * plane +
                     row * from->pitch + word * 2 * from->planes;
    return offset >= 0 && offset + 2 <= (int64_t)from->size ? from->memory + offset : NULL;
}

void save_block_fill(uint8_t *block, const struct saved_from *from)
{
    int count = (int)(save_block_size(block, from->planes) - SAVE_WORDS) / 2;
    for (int i = 0; i < count; i++) {
        const uint8_t *home = home_of(block, from, i);
        put16(block + SAVE_WORDS + 2 * i, home ? get16(home) : 0);
    }
}

uint32_t save_block_restore(const uint8_t *block, const struct saved_from *from)
{
    int count = (int)(save_block_size(block, from->planes) - SAVE_WORDS) / 2;
    uint32_t changed = 0;
    for (int i = 0; i < count; i++) {
        uint8_t *home = home_of(block, from, i);
        if (!home)
            continue;
        uint32_t saved = get16(block + SAVE_WORDS + 2 * i);
        changed |= (saved ^ get16(home)) << (i % words_across(block) ? 0 : 16);
        put16(home, saved);
    }
    return changed;
}
