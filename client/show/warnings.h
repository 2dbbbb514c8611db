/* A slide show meets the same faults in every round, and must not fill the log with them. */
#pragma once

#include "base/buffer.h"

/* All zero at first. Each buffer has texts with their ending zeros. */
struct warnings {
    struct buffer this_round, last_round;
};

/* Logs it, unless it came up in this round or the last. */
void warn_once(struct warnings *warnings, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
void warnings_start_round(struct warnings *warnings);
void warnings_free(struct warnings *warnings);
