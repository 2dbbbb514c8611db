#include "daemon/draw/sprite.h"

/* A bit for each of 16 pixels, the leftmost at the top. */
struct sprite_word {
    unsigned solid, image, inverted;
};

static void paint_planes(uint8_t *at, int planes, struct sprite_word word, unsigned fg, unsigned bg)
{
    for (int plane = 0; plane < planes; plane++, at += 2) {
        unsigned colour = (word.image & -(fg >> plane & 1)) | (~word.image & -(bg >> plane & 1));
        put16(at, ((get16(at) & ~word.solid) | (colour & word.solid)) ^ word.inverted);
    }
}

static void paint_pixels(uint8_t *at, struct sprite_word word, unsigned fg, unsigned bg)
{
    for (unsigned bit = 0x8000; bit; bit >>= 1, at += TRUE_COLOUR_BYTES) {
        if (word.solid & bit)
            put32(at, word.image & bit ? fg : bg);
        else if (word.inverted & bit)
            put32(at, ~get32(at) & ALL_RGB);
    }
}

struct box sprite_draw(const struct form *form, struct box bounds, const uint8_t *sprite, int x,
                       int y, unsigned fg, unsigned bg)
{
    struct box box = box_meet(box_at(x, y, SPRITE_SIDE, SPRITE_SIDE), bounds);
    if (box_is_empty(box))
        return box;
    bool inverts = word_at(sprite + SPRITE_FORMAT, 0) < 0;
    unsigned showing = 0xffffU >> (box.left - x) & 0xffffU << (x + 15 - box.right);
    for (int row = box.top; row <= box.bottom; row++) {
        const uint8_t *words = sprite + SPRITE_ROWS + 4 * (row - y);
        for (int left = box.left & ~15; left <= box.right; left += 16) {
            int shift = 16 + x - left;
            unsigned mask = (get16(words) & showing) << 16 >> shift;
            unsigned image = (get16(words + 2) & showing) << 16 >> shift;
            unsigned inverted = inverts ? image & ~mask : 0, solid = (mask | image) & ~inverted;
            uint8_t *at = form_group(form, left, row);
            struct sprite_word word = {solid, image, inverted};
            if (form_is_true_colour(form))
                paint_pixels(at, word, fg, bg);
            else
                paint_planes(at, form->planes, word, fg, bg);
        }
    }
    return box;
}

void save_block_aim(uint8_t header[SAVE_WORDS], const struct saved_from *from, struct box bounds,
                    int x, int y)
{
    struct box box = box_meet(box_at(x, y, SPRITE_SIDE, SPRITE_SIDE), bounds);
    bool two_words = x >= 0 && x <= (bounds.right & ~15);
    if (box_is_empty(box))
        box = no_box;
    ptrdiff_t offset = box.top * from->pitch + (ptrdiff_t)(box.left >> 4) * 2 * from->planes;
    put16(header + SAVE_ROWS, (uint32_t)box_height(box));
    put32(header + SAVE_ADDRESS, from->form_address + (uint32_t)offset);
    header[SAVE_STATUS] = SAVE_VALID | (two_words ? SAVE_TWO_WORDS : 0) |
                          (from->planes == TRUE_COLOUR ? SAVE_TRUE_COLOUR : 0);
}

static int words_across(const uint8_t *header)
{
    return header[SAVE_STATUS] & SAVE_TWO_WORDS ? 2 : 1;
}

size_t save_block_size(const uint8_t header[SAVE_WORDS], int planes)
{
    return SAVE_WORDS + (size_t)(2 * planes * get16(header + SAVE_ROWS) * words_across(header));
}

/* Where a saved word belongs: its row, and its distance in bytes from that row's first. */
struct saved_word {
    int row, offset;
};

/* Planes are saved in the order plane, row, word; true colour simply row after row. */
static struct saved_word saved_word_at(const uint8_t header[SAVE_WORDS], int planes, int index)
{
    int across = words_across(header), rows = get16(header + SAVE_ROWS);
    if (planes == TRUE_COLOUR)
        return (struct saved_word){index / (across * planes), 2 * (index % (across * planes))};
    int word = index % across, plane = index / across / rows;
    return (struct saved_word){index / across % rows, 2 * (plane + word * planes)};
}

/* NULL if the word lies outside the memory, or past the end of a true-colour row. */
static uint8_t *home_of(const uint8_t header[SAVE_WORDS], const struct saved_from *from,
                        struct saved_word word)
{
    int64_t address = get32(header + SAVE_ADDRESS);
    if (from->planes == TRUE_COLOUR && from->pitch > 0 &&
        (address - from->form_address) % from->pitch + word.offset >= from->pitch)
        return NULL;
    int64_t offset = address - from->address + word.row * from->pitch + word.offset;
    return offset >= 0 && offset + 2 <= (int64_t)from->size ? from->memory + offset : NULL;
}

void save_block_fill(uint8_t *block, const struct saved_from *from)
{
    int count = (int)(save_block_size(block, from->planes) - SAVE_WORDS) / 2;
    for (int i = 0; i < count; i++) {
        const uint8_t *home = home_of(block, from, saved_word_at(block, from->planes, i));
        put16(block + SAVE_WORDS + 2 * i, home ? get16(home) : 0);
    }
}

uint32_t save_block_restore(const uint8_t *block, const struct saved_from *from)
{
    int count = (int)(save_block_size(block, from->planes) - SAVE_WORDS) / 2;
    uint32_t changed = 0;
    for (int i = 0; i < count; i++) {
        struct saved_word word = saved_word_at(block, from->planes, i);
        uint8_t *home = home_of(block, from, word);
        if (!home)
            continue;
        uint32_t saved = get16(block + SAVE_WORDS + 2 * i);
        if (from->planes != TRUE_COLOUR)
            changed |= (saved ^ get16(home)) << (word.offset < 2 * from->planes ? 16 : 0);
        else if (saved != get16(home))
            changed |= 0x80000000U >> word.offset / TRUE_COLOUR_BYTES;
        put16(home, saved);
    }
    return changed;
}
