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

/* Starts a search, which free() ends. NULL if memory ran out; later nothing can fail. */
struct search *flood_start(const struct flood *flood);

/* Visits some more of the region's spans, each once, and returns whether that was all. A row is
 * read before any of its spans is visited, so the visitor may paint. */
bool flood_continue(struct search *search, span_visitor *visit, void *context);

/* The memory that the search has in use. */
size_t flood_bytes(const struct search *search);
