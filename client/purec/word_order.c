#include "client/purec/word_order.h"

#include "client/purec/messages.h"

#include <endian.h>
#include <pthread.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>

enum order {
    OWN,          /* stored by the program */
    LOADED,       /* from a file, or a copy of the program's own; not yet known to be pixels */
    SCREEN_BYTES, /* pixels in the ST's order */
    SCREEN_WORDS, /* pixels in the host's */
    LENT,         /* SCREEN_BYTES, turned round for the length of a call */
};

struct note {
    uint16_t value;
    uint8_t order;
};

enum { BLOCK_BYTES = 4096 };

struct block {
    uintptr_t number;
    struct note notes[BLOCK_BYTES / 2];
};

static void *blocks;
static pthread_mutex_t lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;

/* A block starts with its number, so either can be compared. */
static int compare_numbers(const void *a, const void *b)
{
    uintptr_t first = *(const uintptr_t *)a, second = *(const uintptr_t *)b;
    return (first > second) - (first < second);
}

static struct block *find_block(uintptr_t number)
{
    struct block **found = (struct block **)tfind(&number, &blocks, compare_numbers);
    return found ? *found : NULL;
}

static struct block *find_or_add_block(uintptr_t number)
{
    struct block *block = find_block(number);
    if (block)
        return block;
    block = calloc(1, sizeof *block);
    if (block)
        block->number = number;
    if (block && tsearch(block, &blocks, compare_numbers))
        return block;
    free(block);
    WARN_ONCE("out of memory, so pictures may be shown with their bytes swapped");
    return NULL;
}

typedef void visitor(uint16_t *word, struct note *note, void *context);

/* Visits each word that the range touches, but for those of blocks that `block_of` lacks. */
static void visit(const void *place, size_t length, struct block *(*block_of)(uintptr_t),
                  visitor *action, void *context)
{
    if (!length)
        return;
    size_t odd = (uintptr_t)place & 1;
    uint8_t *start = (uint8_t *)place - odd;
    size_t end = min_size(length, PTRDIFF_MAX) + odd;
    pthread_mutex_lock(&lock);
    for (size_t done = 0, piece; done < end; done += piece) {
        uintptr_t address = (uintptr_t)start + done;
        size_t offset = address % BLOCK_BYTES;
        struct block *block = block_of(address / BLOCK_BYTES);
        piece = min_size(BLOCK_BYTES - offset, end - done);
        for (size_t i = 0; block && i < piece; i += 2)
            action((uint16_t *)(start + done + i), &block->notes[(offset + i) / 2], context);
    }
    pthread_mutex_unlock(&lock);
}

/* Half of the word may lie outside the program's array. */
__attribute__((no_sanitize("address"))) static uint16_t value_of(const uint16_t *word)
{
    return *word;
}

static enum order order_of(const uint16_t *word, const struct note *note)
{
    return note->order != OWN && note->value == value_of(word) ? note->order : OWN;
}

static void set_order(const uint16_t *word, struct note *note, enum order order)
{
    *note = (struct note){value_of(word), (uint8_t)order};
}

static void note_as(uint16_t *word, struct note *note, void *order)
{
    set_order(word, note, *(enum order *)order);
}

static void note_range(const void *place, size_t length, enum order order)
{
    visit(place, length, find_or_add_block, note_as, &order);
}

void order_note_loaded(const void *place, size_t length)
{
    note_range(place, length, LOADED);
}

static void note_as_screen(uint16_t *word, struct note *note, void *unused)
{
    (void)unused;
    enum order order = order_of(word, note);
    set_order(word, note, order == LOADED || order == SCREEN_BYTES ? SCREEN_BYTES : SCREEN_WORDS);
}

void order_note_screen(const void *place, size_t length)
{
    visit(place, length, find_or_add_block, note_as_screen, NULL);
}

/* A bit for each order that occurs. */
static void collect_order(uint16_t *word, struct note *note, void *orders)
{
    *(unsigned *)orders |= 1U << order_of(word, note);
}

static unsigned orders_in(const void *place, size_t length)
{
    unsigned orders = 0;
    visit(place, length, find_block, collect_order, &orders);
    return orders;
}

bool order_is_mixed(const void *place, size_t length)
{
    return orders_in(place, length) & 1U << SCREEN_WORDS;
}

/* A byte for each byte of a range. */
struct beside {
    const uint8_t *start;
    size_t length;
    uint8_t *bytes;
};

static void put_beside(struct beside *beside, const uint16_t *word, const uint8_t pair[2])
{
    for (size_t i = 0; i < 2; i++) {
        size_t offset = (uintptr_t)word + i - (uintptr_t)beside->start;
        if (offset < beside->length)
            beside->bytes[offset] = pair[i];
    }
}

static void save_order(uint16_t *word, struct note *note, void *beside)
{
    uint8_t order = (uint8_t)order_of(word, note);
    put_beside(beside, word, (uint8_t[]){order, order});
}

static void restore_order(uint16_t *word, struct note *note, void *context)
{
    const struct beside *beside = context;
    ptrdiff_t offset = (uint8_t *)word - beside->start;
    enum order order = beside->bytes[offset < 0 ? 0 : offset];
    set_order(word, note, order == OWN ? LOADED : order);
}

void order_move(void *to, const void *from, size_t length)
{
    bool has_pixels = orders_in(from, length) & (1U << SCREEN_BYTES | 1U << SCREEN_WORDS);
    bool keeps_words_whole = ((uintptr_t)to & 1) == ((uintptr_t)from & 1);
    uint8_t *orders = has_pixels && keeps_words_whole ? calloc(length, 1) : NULL;
    if (orders)
        visit(from, length, find_block, save_order, &(struct beside){from, length, orders});
    memmove(to, from, length);
    if (orders)
        visit(to, length, find_or_add_block, restore_order, &(struct beside){to, length, orders});
    else
        note_range(to, length, LOADED);
    free(orders);
}

static void read_turned(uint16_t *word, struct note *note, void *beside)
{
    if (order_of(word, note) != SCREEN_WORDS)
        return;
    uint8_t pair[2];
    put16(pair, *word);
    put_beside(beside, word, pair);
}

void order_read_bytes(uint8_t *bytes, const void *from, size_t length)
{
    memcpy(bytes, from, length);
    visit(from, length, find_block, read_turned, &(struct beside){from, length, bytes});
}

static void turn_into_bytes(uint16_t *word, struct note *note, void *unused)
{
    (void)unused;
    if (order_of(word, note) == SCREEN_WORDS)
        *word = htobe16(*word);
    set_order(word, note, SCREEN_BYTES);
}

/* Where a range starts or ends within a word, the other half must keep its pixels. */
static void make_cut_words_bytes(uint8_t *place, size_t length)
{
    if (length && (uintptr_t)place & 1)
        visit(place, 1, find_or_add_block, turn_into_bytes, NULL);
    if (length && (uintptr_t)(place + length) & 1)
        visit(place + length - 1, 1, find_or_add_block, turn_into_bytes, NULL);
}

void order_write_bytes(void *to, const uint8_t *bytes, size_t length)
{
    make_cut_words_bytes(to, length);
    note_range(memcpy(to, bytes, length), length, SCREEN_BYTES);
}

/* Whole words are then the same either way round. */
void order_fill_bytes(void *to, int byte, size_t length)
{
    make_cut_words_bytes(to, length);
    make_cut_words_bytes(memset(to, byte, length), length);
}

static void write_word(uint16_t *word, struct note *note, void *context)
{
    uint16_t pixels = *(uint16_t *)context;
    bool as_bytes = order_of(word, note) == SCREEN_BYTES;
    *word = as_bytes ? htobe16(pixels) : pixels;
    set_order(word, note, as_bytes ? SCREEN_BYTES : SCREEN_WORDS);
}

void order_write_word(uint16_t *to, uint16_t pixels)
{
    visit(to, sizeof *to, find_or_add_block, write_word, &pixels);
}

static void lend(uint16_t *word, struct note *note, void *unused)
{
    (void)unused;
    note->order = (uint8_t)order_of(word, note);
    if (note->order == SCREEN_BYTES) {
        *word = be16toh(*word);
        set_order(word, note, LENT);
    }
}

void order_lend_as_form(const void *place, size_t length)
{
    visit(place, length, find_block, lend, NULL);
}

/* The call may have drawn on it. */
static void take_back(uint16_t *word, struct note *note, void *unused)
{
    (void)unused;
    if (note->order == LENT) {
        *word = htobe16(*word);
        set_order(word, note, SCREEN_BYTES);
    } else if (note->order == SCREEN_WORDS) {
        set_order(word, note, SCREEN_WORDS);
    }
}

void order_take_back(const void *place, size_t length)
{
    visit(place, length, find_block, take_back, NULL);
}
