/* How much memory suits this machine. */
#pragma once

#include "daemon/machine/budget.h"

/* `wanted` is in bytes, or 0 to go by the machine's RAM and the caps on this process. */
struct budget memory_budget(size_t wanted);
