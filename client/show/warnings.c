#include "client/show/warnings.h"

#include "base/log.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static bool has_text(const struct buffer *texts, const char *text)
{
    return memmem(buffer_bytes(texts), buffer_length(texts), text, strlen(text) + 1);
}

void warn_once(struct warnings *warnings, const char *format, ...)
{
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (has_text(&warnings->this_round, text))
        return;
    buffer_add(&warnings->this_round, text, strlen(text) + 1);
    if (!has_text(&warnings->last_round, text))
        log_line("warning: %s", text);
}

void warnings_start_round(struct warnings *warnings)
{
    buffer_free(&warnings->last_round);
    *warnings = (struct warnings){.last_round = warnings->this_round};
}

void warnings_free(struct warnings *warnings)
{
    buffer_free(&warnings->this_round);
    buffer_free(&warnings->last_round);
}
