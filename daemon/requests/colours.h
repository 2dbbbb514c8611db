/* Assigning to the fields that hold colours. */
#pragma once

#include "daemon/requests/call.h"

struct colour {
    int index;
    uint32_t exact; /* see EXACT */
};

/* Reads a palette index, a name or #rrggbb. PAPER also takes `none`, which is NO_PAPER. */
bool colour_assigned(struct call *call, const struct assignment *assignment, struct colour *colour);
