#include "client/purec/word_order.h"

#include "base/basics.h"
#include "client/purec/notes.h"

#include <endian.h>
#include <stdlib.h>
#include <string.h>

static void note_as(struct run run, void *order)
{
    run_take_values(run);
    memset(run.orders, *(enum order *)order, run.count);
}

static void note_range(const void *place, size_t length, enum order order)
{
    notes_visit_all(place, length, note_as, &order);
}

void order_note_loaded(const void *place, size_t length)
{
    note_range(place, length, ST_BYTES);
}

static void note_as_screen(struct run run, void *unused)
{
    (void)unused;
    run_drop_stale_notes(run);
    for (size_t i = 0; i < run.count; i++)
        run.orders[i] =
            run.orders[i] == COPIED || run.orders[i] == ST_BYTES ? ST_BYTES : HOST_WORDS;
}

void order_note_screen(const void *place, size_t length)
{
    notes_visit_all(place, length, note_as_screen, NULL);
}

static void look_for_guess(struct run run, void *found)
{
    bool guesses = false;
    run_drop_stale_notes(run);
    for (size_t i = 0; i < run.count; i++)
        guesses |= run.orders[i] == OWN && run.values[i] != htobe16(run.values[i]);
    *(bool *)found |= guesses;
}

bool order_needs_a_guess(const void *place, size_t length)
{
    bool found = false;
    notes_visit_all(place, length, look_for_guess, &found);
    return found;
}

/* A bit for each order that occurs. */
static void collect_orders(struct run run, void *orders)
{
    run_drop_stale_notes(run);
    for (int order = OWN; order <= HOST_WORDS; order++)
        *(unsigned *)orders |= memchr(run.orders, order, run.count) ? 1U << order : 0;
}

static unsigned known_orders(const void *place, size_t length)
{
    unsigned orders = 0;
    notes_visit_known(place, length, collect_orders, &orders);
    return orders;
}

bool order_is_mixed(const void *place, size_t length)
{
    return known_orders(place, length) & 1U << HOST_WORDS;
}

bool order_is_loaded(const void *place, size_t length)
{
    unsigned orders = 0;
    notes_visit_all(place, length, collect_orders, &orders);
    return orders == 1U << ST_BYTES;
}

struct saved_orders {
    uint8_t *next; /* those of the next run */
};

static void save_orders(struct run run, void *context)
{
    struct saved_orders *saved = context;
    uint8_t *orders = saved->next;
    for (size_t i = 0; i < run.count; i++)
        orders[i] = run.orders[i] == OWN ? COPIED : run.orders[i];
    saved->next += run.count;
}

static void restore_orders(struct run run, void *context)
{
    struct saved_orders *saved = context;
    run_take_values(run);
    memcpy(run.orders, saved->next, run.count);
    saved->next += run.count;
}

static bool has_pixels(const void *place, size_t length)
{
    return known_orders(place, length) & (1U << ST_BYTES | 1U << HOST_WORDS);
}

void order_move(void *to, const void *from, size_t length)
{
    bool keeps_words_whole = ((uintptr_t)to & 1) == ((uintptr_t)from & 1);
    uint8_t *orders = keeps_words_whole && has_pixels(from, length) ? calloc(length, 1) : NULL;
    if (!orders) {
        note_range(memmove(to, from, length), length, COPIED);
        return;
    }
    notes_visit_all(from, length, save_orders, &(struct saved_orders){orders});
    memmove(to, from, length);
    notes_visit_all(to, length, restore_orders, &(struct saved_orders){orders});
    free(orders);
}

static void take_notes(struct run to, void *context)
{
    struct run *from = context;
    memcpy(to.values, from->values, to.count * sizeof *to.values);
    memcpy(to.orders, from->orders, to.count);
    from->values += to.count;
    from->orders += to.count;
}

struct move {
    const uint8_t *to;
    uintptr_t from;
};

static void carry_notes(struct run from, void *context)
{
    const struct move *move = context;
    const uint8_t *to = move->to + ((uintptr_t)from.words - move->from);
    notes_visit_all(to, from.count * sizeof *from.words, take_notes, &from);
}

void order_note_moved(const void *to, uintptr_t from, size_t length)
{
    const void *old_place = (const void *)from; /* NOLINT(performance-no-int-to-ptr) */
    notes_visit_known(old_place, length, carry_notes, &(struct move){to, from});
}

struct copy {
    const void *from;
    size_t length;
    uint8_t *bytes;
};

static void turn_in_copy(struct run run, void *context)
{
    const struct copy copy = *(struct copy *)context;
    run_drop_stale_notes(run);
    if (!memchr(run.orders, HOST_WORDS, run.count))
        return;
    /* A word that the range cuts has one byte outside the copy. */
    size_t offset = (uintptr_t)run.words - (uintptr_t)copy.from;
    for (size_t i = 0; i < run.count; i++, offset += 2) {
        if (run.orders[i] == HOST_WORDS && offset < copy.length)
            copy.bytes[offset] = (uint8_t)(run.values[i] >> 8);
        if (run.orders[i] == HOST_WORDS && offset + 1 < copy.length)
            copy.bytes[offset + 1] = (uint8_t)run.values[i];
    }
}

void order_read_bytes(uint8_t *bytes, const void *from, size_t length)
{
    memcpy(bytes, from, length);
    notes_visit_known(from, length, turn_in_copy, &(struct copy){from, length, bytes});
}

/* Between the ST's order and the host's, either way. */
static void turn_word(struct run run, size_t index, enum order order)
{
    run.words[index] = run.values[index] = htobe16(run.words[index]);
    run.orders[index] = (uint8_t)order;
}

static void turn_first_into_bytes(struct run run, void *unused)
{
    (void)unused;
    run_drop_stale_notes(run);
    if (*run.orders == HOST_WORDS)
        turn_word(run, 0, ST_BYTES);
    *run.orders = ST_BYTES;
}

/* The words that a range starts or ends within. */
static void visit_cut_words(uint8_t *place, size_t length, run_visitor *visitor, void *context)
{
    if (length && (uintptr_t)place & 1)
        notes_visit_all(place, 1, visitor, context);
    if (length && (uintptr_t)(place + length) & 1)
        notes_visit_all(place + length - 1, 1, visitor, context);
}

/* The other half of a cut word must keep its pixels. */
void order_write_bytes(void *to, const uint8_t *bytes, size_t length)
{
    visit_cut_words(to, length, turn_first_into_bytes, NULL);
    note_range(memcpy(to, bytes, length), length, ST_BYTES);
}

void order_fill_bytes(void *to, int byte, size_t length)
{
    visit_cut_words(to, length, turn_first_into_bytes, NULL);
    order_fill(to, byte, length);
}

/* Whole words are then the same either way round. */
void order_fill(void *to, int byte, size_t length)
{
    visit_cut_words(memset(to, byte, length), length, note_as, &(enum order){COPIED});
}

static void write_first(struct run run, void *pixels)
{
    run_drop_stale_notes(run);
    *run.words = *run.values = *(uint16_t *)pixels;
    if (*run.orders == ST_BYTES)
        turn_word(run, 0, ST_BYTES);
    else
        *run.orders = HOST_WORDS;
}

void order_write_word(uint16_t *to, uint16_t pixels)
{
    notes_visit_all(to, sizeof *to, write_first, &pixels);
}

static void lend(struct run run, void *unused)
{
    (void)unused;
    run_drop_stale_notes(run);
    for (size_t i = 0; i < run.count; i++)
        if (run.orders[i] == ST_BYTES)
            turn_word(run, i, LENT);
}

void order_lend_as_source(const void *place, size_t length)
{
    notes_visit_known(place, length, lend, NULL);
}

void order_lend_as_target(const void *place, size_t length)
{
    notes_visit_all(place, length, lend, NULL);
}

/* What the call has drawn is known to be pixels. */
static void take_back(struct run run, void *unused)
{
    (void)unused;
    for (size_t i = 0; i < run.count; i++) {
        if (run.orders[i] == LENT)
            turn_word(run, i, ST_BYTES);
        else if (run.words[i] != run.values[i])
            run.orders[i] = HOST_WORDS;
    }
    run_take_values(run);
}

void order_take_back(const void *place, size_t length)
{
    notes_visit_known(place, length, take_back, NULL);
}
