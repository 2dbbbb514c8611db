#include "client/show/warnings.h"

#include "base/clock.h"
#include "base/log.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { DAY_MS = 24 * 60 * 60 * 1000 };

void warn_once(struct warnings *warnings, const char *format, ...)
{
    struct buffer *given = &warnings->given;
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (milliseconds_now() >= warnings->forgotten_at) {
        buffer_truncate(given, 0);
        warnings->forgotten_at = milliseconds_now() + DAY_MS;
    }
    if (memmem(buffer_bytes(given), buffer_length(given), text, strlen(text) + 1))
        return;
    buffer_add(given, text, strlen(text) + 1);
    log_line("warning: %s", text);
}

void warnings_free(struct warnings *warnings)
{
    buffer_free(&warnings->given);
}
