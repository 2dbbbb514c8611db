/* Finding the region of a seed fill. */
#pragma once

#include "daemon/draw/form.h"

struct flood {
    struct form form;
    struct box clip; /* within the form, and holding the seed */
    int x, y;
    unsigned colour;
    bool up_to_colour; /* spread until that colour is met, not across it */
};

typedef void span_visitor(void *context, int y, int x1, int x2);

/* Visits each span of the region once. A row is read before any of its spans is visited, so the
 * visitor may paint. False if memory ran out, and then nothing was visited. */
bool flood_visit(const struct flood *flood, span_visitor *visit, void *context);
