/* GEMDOS's memory. */
#include "client/purec/screens.h"

#include <malloc.h>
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
    screens_release(block, malloc_usable_size(block));
    free(block);
}

int Mfree(void *block)
{
    linea_tos_free(block);
    return 0;
}
