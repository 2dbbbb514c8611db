#include "client/purec/notes.h"

#include "client/purec/messages.h"

#include <pthread.h>
#include <search.h>
#include <stdlib.h>

enum { BLOCK_BYTES = 4096, BLOCK_WORDS = BLOCK_BYTES / 2 };

struct block {
    uintptr_t number;
    uint16_t values[BLOCK_WORDS];
    uint8_t orders[BLOCK_WORDS];
};

static void *blocks;

/* A signal handler may call memcpy(). */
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

static void visit(const void *place, size_t length, struct block *(*block_of)(uintptr_t),
                  run_visitor *visitor, void *context)
{
    if (!length)
        return;
    size_t odd = (uintptr_t)place & 1;
    uint16_t *words = (uint16_t *)((const uint8_t *)place - odd);
    size_t left = (min_size(length, PTRDIFF_MAX) + odd + 1) / 2;
    pthread_mutex_lock(&lock);
    while (left) {
        size_t first = (uintptr_t)words % BLOCK_BYTES / 2;
        size_t count = min_size(BLOCK_WORDS - first, left);
        struct block *block = block_of((uintptr_t)words / BLOCK_BYTES);
        if (block)
            visitor((struct run){words, block->values + first, block->orders + first, count},
                    context);
        words += count;
        left -= count;
    }
    pthread_mutex_unlock(&lock);
}

void notes_visit_known(const void *place, size_t length, run_visitor *visitor, void *context)
{
    visit(place, length, find_block, visitor, context);
}

void notes_visit_all(const void *place, size_t length, run_visitor *visitor, void *context)
{
    visit(place, length, find_or_add_block, visitor, context);
}

/* Half of the first or the last word may lie outside the program's array. */
#define READS_WHOLE_WORDS __attribute__((no_sanitize("address")))

READS_WHOLE_WORDS void run_take_values(struct run run)
{
    for (size_t i = 0; i < run.count; i++)
        run.values[i] = run.words[i];
}

READS_WHOLE_WORDS void run_drop_stale_notes(struct run run)
{
    for (size_t i = 0; i < run.count; i++) {
        run.orders[i] = run.values[i] == run.words[i] ? run.orders[i] : OWN;
        run.values[i] = run.words[i];
    }
}
