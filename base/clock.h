#pragma once

#include <stdint.h>

/* From a clock that never goes back. */
int64_t milliseconds_now(void);
