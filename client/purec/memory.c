/* GEMDOS's memory and the C library's. Memory that is given back stops being a screen, or its next
 * owner's data would be taken for the program's writes. */
#include "base/basics.h"
#include "client/purec/screens.h"
#include "client/purec/session.h"
#include "client/purec/word_order.h"

#include <malloc.h>
#include <sys/mman.h>
#include <tos.h>

void *Malloc(long size)
{
    enum { LARGEST_FREE_BLOCK = 4 << 20 }; /* of an ST with all the memory that it can take */
    if (size == -1)
        return (void *)LARGEST_FREE_BLOCK; /* NOLINT(performance-no-int-to-ptr) */
    return size > 0 ? calloc(1, (size_t)size) : NULL;
}

/* A program's heap starts cleared on an ST. Here the library has used it before. */
void *linea_tos_malloc(size_t size)
{
    return calloc(1, size);
}

void linea_tos_free(void *block)
{
    screens_release((uintptr_t)block, malloc_usable_size(block));
    free(block);
}

static void *resize(void *block, size_t size)
{
    uintptr_t start = (uintptr_t)block;
    size_t room = malloc_usable_size(block), kept = min_size(room, size);
    void *resized = realloc(block, size);
    if ((uintptr_t)resized == start) {
        screens_release(start + kept, room - kept);
    } else if (resized || !size) {
        screens_release(start, room);
        order_note_moved(resized, start, kept);
    }
    return resized;
}

/* Whether a screen has gone is only known afterwards, so nothing may look at it meanwhile. */
void *linea_tos_realloc(void *block, size_t size)
{
    if (!screens_overlap(block, malloc_usable_size(block)))
        return resize(block, size);
    session_lock();
    void *resized = resize(block, size);
    session_unlock();
    return resized;
}

int linea_tos_munmap(void *start, size_t length)
{
    screens_release((uintptr_t)start, length);
    return munmap(start, length);
}

int Mfree(void *block)
{
    linea_tos_free(block);
    return 0;
}
