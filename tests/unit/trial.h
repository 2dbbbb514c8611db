/* Seeded random trials. A seed alone decides a trial, on any machine. */
#pragma once

#include "base/basics.h"

struct family {
    const char *name;
    void (*trial)(void);
    int seeds; /* how many to try by default */
};

/* The whole of main(). The arguments are: [FAMILY [FIRST_SEED [COUNT]]]. */
int run_trials(int argc, char **argv, const struct family *families, size_t count);

/* Names the family and the seed, and ends the program. */
_Noreturn void fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Both ends are possible. Arguments are evaluated in no set order, so call these once in each
 * statement. */
int between(int low, int high);
bool one_in(int n);
void randomize(uint8_t *bytes, size_t length);
