/* A slide show meets the same faults in every round, and must not fill the log with them. */
#pragma once

#include "base/buffer.h"

/* All zero at first. */
struct warnings {
    struct buffer given; /* texts, with their ending zeros */
    int64_t forgotten_at;
};

/* Logs each text at most once a day. */
void warn_once(struct warnings *warnings, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
void warnings_free(struct warnings *warnings);
