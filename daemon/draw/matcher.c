#include "daemon/draw/matcher.h"

#include <stdlib.h>
#include <string.h>

bool matcher_prepare(struct matcher **matcher, const uint32_t *palette, int count)
{
    size_t size = sizeof *palette * (size_t)count;
    if (!*matcher && !(*matcher = calloc(1, sizeof **matcher)))
        return false;
    struct matcher *own = *matcher;
    if (own->count == count && memcmp(own->palette, palette, size) == 0)
        return true;
    memcpy(own->palette, palette, size);
    own->count = count;

    /* A blank slot claims to know black, which only the first is ever asked for. */
    memset(own->answers, 0, sizeof own->answers);
    own->answers[0] = (uint32_t)colour_nearest(palette, count, 0);

    memset(own->members, NO_ENTRY, sizeof own->members);
    for (int index = 0; index < count; index++) {
        if (matcher_exact(own, palette[index]) != NO_ENTRY)
            continue;
        uint32_t slot = matcher_hash(palette[index]);
        while (own->members[slot % MATCHER_MEMBERS] != NO_ENTRY)
            slot++;
        own->members[slot % MATCHER_MEMBERS] = (int16_t)index;
    }
    return true;
}
