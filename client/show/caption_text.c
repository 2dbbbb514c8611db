#include "client/show/caption_text.h"

#include "base/names.h"
#include "client/formats/file.h"

#include <libgen.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_FORMAT = 500, LONGEST_PIECE = 2048 };

/* The user's own format is the point here. */
#pragma GCC diagnostic ignored "-Wformat-nonliteral"

static void add_time(struct buffer *out, struct slice format, const struct tm *when)
{
    char pattern[LONGEST_FORMAT + 1], text[LONGEST_PIECE];
    snprintf(pattern, sizeof pattern, "%.*s", (int)format.length, format.text);
    buffer_add(out, text, strftime(text, sizeof text, pattern, when));
}

/* A name need not be UTF-8. */
static void add_name(struct buffer *out, const char *name, bool with_extension)
{
    char text[NAME_MAX + 1];
    snprintf(text, sizeof text, "%.*s", NAME_MAX, name);
    char *dot = strrchr(text, '.');
    if (dot && dot > text && !with_extension)
        *dot = 0;
    make_printable(text);
    buffer_add_text(out, text);
}

static void add_folder(struct buffer *out, const char *path)
{
    char copy[PATH_MAX];
    const char *folder = name_without_folder(dirname(memcpy(copy, path, strlen(path) + 1)));
    add_name(out, strcmp(folder, ".") == 0 ? "" : folder, true);
}

/* False if there is no such field. */
static bool add_field(struct buffer *out, struct slice field, const struct caption_facts *facts)
{
    static const char dated[] = "date:";
    const size_t prefix = sizeof dated - 1;
    if (slice_is(field, "name") || slice_is(field, "file"))
        add_name(out, name_without_folder(facts->path), slice_is(field, "file"));
    else if (slice_is(field, "folder"))
        add_folder(out, facts->path);
    else if (slice_is(field, "number"))
        buffer_printf(out, "%d", facts->number);
    else if (slice_is(field, "count"))
        buffer_printf(out, "%d", facts->count);
    else if (slice_is(field, "date"))
        add_time(out, slice_of("%-d %B %Y"), &facts->date);
    else if (field.length >= prefix && slice_is((struct slice){field.text, prefix}, dated))
        add_time(out, (struct slice){field.text + prefix, field.length - prefix}, &facts->date);
    else
        return false;
    return true;
}

static bool expand(const char *format, const struct caption_facts *facts, time_t now,
                   struct buffer *out, struct problem *problem)
{
    struct tm clock;
    localtime_r(&now, &clock);
    for (const char *at = format; *at;) {
        size_t length = strcspn(at, *at == '{' ? "}" : "{");
        if (*at != '{') {
            add_time(out, (struct slice){at, length}, &clock);
            at += length;
        } else if (at[1] == '{') {
            buffer_add8(out, '{');
            at += 2;
        } else if (at[length] && add_field(out, (struct slice){at + 1, length - 1}, facts)) {
            at += length + 1;
        } else {
            return refuse(problem,
                          "--caption knows {name}, {file}, {folder}, {date}, {date:FORMAT}, "
                          "{number} and {count}, not %.*s; {{ is a brace",
                          (int)length + 1, at);
        }
    }
    return true;
}

static const struct caption_facts no_facts = {.date.tm_mday = 1};

bool caption_check(const char *format, struct problem *problem)
{
    if (strlen(format) > LONGEST_FORMAT)
        return refuse(problem, "the caption is too long: the limit is %d bytes", LONGEST_FORMAT);
    struct buffer text = {0};
    bool valid = expand(format, &no_facts, 0, &text, problem);
    buffer_free(&text);
    return valid;
}

void caption_expand(const char *format, const struct caption_facts *facts, time_t now,
                    struct buffer *out)
{
    struct problem unused;
    tzset(); /* a frame may run for longer than its time zone is kept */
    expand(format, facts, now, out, &unused);
}

static bool shows_seconds(const char *format)
{
    struct buffer first = {0}, second = {0};
    caption_expand(format, &no_facts, 0, &first);
    caption_expand(format, &no_facts, 1, &second);
    bool differ = strcmp(buffer_string(&first), buffer_string(&second)) != 0;
    buffer_free(&first);
    buffer_free(&second);
    return differ;
}

int caption_lasts_ms(const char *format)
{
    if (!strchr(format, '%'))
        return -1;
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    int period = shows_seconds(format) ? 1 : 60;
    return (period - (int)(now.tv_sec % period)) * 1000 - (int)(now.tv_nsec / 1000000);
}
