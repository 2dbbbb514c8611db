/* What `linea REQUEST --help` says beyond the grammar. */
#pragma once

#include "protocol/requests.h"

struct request_summary {
    const char *purpose;
    const char *fields; /* the main ones that it reads; NULL if none */
};

extern const struct request_summary request_summaries[OP_COUNT];
