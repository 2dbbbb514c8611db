/* Why something was refused, in words. */
#pragma once

#include <stdbool.h>

struct problem {
    char text[512];
};

/* Formats the text, and makes it safe to print whatever a client put into the arguments. */
void problem_set(struct problem *problem, const char *format, ...)
    __attribute__((format(printf, 2, 3), cold));

/* For `return refuse(problem, ...)` in a function that returns whether it succeeded. */
#define refuse(...) (problem_set(__VA_ARGS__), false)

/* Replaces control characters and broken UTF-8 with '?', so text cannot forge a line or steer a
 * terminal. */
void make_printable(char *text);
