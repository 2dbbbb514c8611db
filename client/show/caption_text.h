/* The words of a caption: strftime()'s codes for the clock, and {fields} about the picture. */
#pragma once

#include "base/buffer.h"
#include "base/problem.h"

#include <limits.h>
#include <time.h>

struct caption_facts {
    char path[PATH_MAX];
    struct tm date;
    int number, count; /* its place in the round, from 1 */
};

bool caption_check(const char *format, struct problem *problem);

/* Adds the text to `out`. The format must have passed the check. */
void caption_expand(const char *format, const struct caption_facts *facts, time_t now,
                    struct buffer *out);

/* Until the text may change; -1 if it has no clock. */
int caption_lasts_ms(const char *format);
