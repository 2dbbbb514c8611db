/* Looking up names in any letter case, and suggesting one for a typing slip. */
#pragma once

#include "base/basics.h"

/* Text that need not end in a zero. */
struct slice {
    const char *text;
    size_t length;
};

/* Arguments for "%.*s", cut so that a huge word cannot crowd out the rest of a message. */
#define SLICE(slice) (int)min_size((slice).length, 40), (slice).text

struct slice slice_of(const char *text);
bool slice_is(struct slice slice, const char *name);

/* Give it every valid name in turn; `best` ends as the one most like `word`, or NULL. */
struct suggestion {
    struct slice word;
    const char *best;
    size_t distance;
};

void suggestion_consider(struct suggestion *suggestion, const char *name);
