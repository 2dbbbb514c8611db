#include "base/problem.h"

#include "base/unicode.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static bool steers_terminal(uint32_t code)
{
    return code < 0x20 || (code >= 0x7f && code < 0xa0) || (code >= 0x2028 && code <= 0x202e) ||
           (code >= 0x2066 && code <= 0x2069);
}

void make_printable(char *text)
{
    for (size_t left = strlen(text); left;) {
        uint32_t code = 0;
        int length = utf8_decode((const uint8_t *)text, left, &code);
        if (length <= 0 || steers_terminal(code)) {
            length = max_int(length, 1);
            memset(text, '?', (size_t)length);
        }
        text += length;
        left -= (size_t)length;
    }
}

void problem_set(struct problem *problem, const char *format, ...)
{
    struct problem made; /* an argument may be the old text */
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(made.text, sizeof made.text, format, arguments);
    va_end(arguments);
    make_printable(made.text);
    *problem = made;
}
