/* What libFuzzer calls, and the checks that the fuzzers share. */
#pragma once

#include "base/problem.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed);
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t most);

/* Not assert(), which an optimised build leaves out. */
static inline void require(bool holds, const char *promise)
{
    if (holds)
        return;
    fprintf(stderr, "broken promise: %s\n", promise);
    abort();
}

static inline void require_clear_refusal(const struct problem *problem)
{
    struct problem printable = *problem;
    make_printable(printable.text);
    require(*problem->text && !strcmp(problem->text, printable.text),
            "a refusal gives a cause, in printable text");
}
