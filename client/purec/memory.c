/* GEMDOS's memory, and the C library's block functions made to reach the screen. */
#include "client/purec/screens.h"

#include <malloc.h>
#include <string.h>
#include <tos.h>

void *Malloc(long size)
{
    enum { LARGEST_FREE_BLOCK = 4 << 20 }; /* of an ST with all the memory that it can take */
    if (size == -1)
        return (void *)LARGEST_FREE_BLOCK; /* NOLINT(performance-no-int-to-ptr) */
    return size > 0 ? calloc(1, (size_t)size) : NULL;
}

int Mfree(void *block)
{
    screen_release(block, malloc_usable_size(block));
    free(block);
    return 0;
}

void *linea_tos_memset(void *to, int byte, size_t length)
{
    screen_store(memset(to, byte, length), length);
    return to;
}

void *linea_tos_memmove(void *to, const void *from, size_t length)
{
    screen_fetch(from, length);
    screen_store(memmove(to, from, length), length);
    return to;
}
