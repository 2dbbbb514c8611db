#include "tests/unit/trial.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *current_family;
static long current_seed;
static uint64_t state;

static uint32_t next_random(void)
{
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)((state ^ state >> 29) * 0x9e3779b97f4a7c15U >> 32);
}

int between(int low, int high)
{
    return low + (int)(next_random() % (uint32_t)(high - low + 1));
}

bool one_in(int n)
{
    return between(1, n) == 1;
}

void randomize(uint8_t *bytes, size_t length)
{
    for (size_t i = 0; i < length; i += 4) {
        uint8_t four[4];
        put32(four, next_random());
        if (length - i >= 4)
            memcpy(bytes + i, four, 4);
        else
            memcpy(bytes + i, four, length - i);
    }
}

void fail(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "FAILED %s, seed %ld: ", current_family, current_seed);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    _Exit(EXIT_FAILURE);
}

int run_trials(int argc, char **argv, const struct family *families, size_t count)
{
    for (const struct family *family = families; family < families + count; family++) {
        if (argc > 1 && strcmp(argv[1], family->name) != 0)
            continue;
        long first = argc > 2 ? strtol(argv[2], NULL, 10) : 1;
        long seeds = argc > 3 ? strtol(argv[3], NULL, 10) : argc > 2 ? 1 : family->seeds;
        current_family = family->name;
        for (current_seed = first; current_seed < first + seeds; current_seed++) {
            state = (uint64_t)current_seed;
            family->trial();
        }
        printf("%s: %ld seeds passed\n", family->name, seeds);
    }
    if (current_family)
        return EXIT_SUCCESS;
    fprintf(stderr, "usage: %s [FAMILY [FIRST_SEED [COUNT]]]\nfamilies:", argv[0]);
    for (size_t i = 0; i < count; i++)
        fprintf(stderr, " %s", families[i].name);
    fputc('\n', stderr);
    return EXIT_FAILURE;
}
