/* The one memory budget, and who may take how much of it. docs/limits.md explains the shares. */
#pragma once

#include "base/problem.h"
#include "protocol/mode.h"

struct budget {
    size_t bytes;         /* 0: no limit */
    bool counts_mappings; /* a cap on this process counts a client's RAM whole, touched or not */
    size_t ram_taken;     /* by all clients */
};

/* The share for the requests and replies that wait. */
size_t budget_for_buffers(const struct budget *budget);

bool budget_allows_mode(const struct budget *budget, struct mode mode, struct problem *problem);

/* Whether clients may take `more` of RAM beside a screen of that mode. A part is kept for the
 * modest ones, so that they go on when a greedy one is refused. */
bool budget_allows_ram(const struct budget *budget, struct mode mode, size_t more, bool is_modest,
                       struct problem *problem);

/* Says that there is no room for `what`, and returns false. */
bool budget_refuse(const struct budget *budget, const char *what, struct problem *problem);
