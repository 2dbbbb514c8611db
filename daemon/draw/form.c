#include "daemon/draw/form.h"

#include <stdlib.h>

enum { CACHE_LINE = 64, MARGIN = FORM_SLACK + CACHE_LINE };

/* calloc commits pages only when they are touched, which the aligned allocators cannot promise. So
 * this aligns by hand, and notes in front of the slack how far it moved. */
uint8_t *form_memory_new(size_t size)
{
    uint8_t *block = calloc(1, MARGIN + size + FORM_SLACK);
    if (!block)
        return NULL;
    uint8_t *memory = block + MARGIN - (uintptr_t)block % CACHE_LINE;
    memory[-FORM_SLACK - 1] = (uint8_t)(memory - block);
    return memory;
}

void form_memory_free(uint8_t *memory)
{
    if (memory)
        free(memory - memory[-FORM_SLACK - 1]);
}

unsigned form_pixel(const struct form *form, int x, int y)
{
    if (form_is_true_colour(form))
        return get32(form_rgb(form, x, y)) & ALL_RGB;
    const uint8_t *group = form_group(form, x, y);
    unsigned value = 0;
    for (int plane = 0; plane < form->planes; plane++)
        value |= (get16(group + 2 * plane) >> (15 - (x & 15)) & 1U) << plane;
    return value;
}
