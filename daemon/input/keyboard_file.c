#include "daemon/input/keyboard_file.h"

#include "base/files.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

/* Names and values are ASCII, so without these bytes they read the same in UTF-8, UTF-16 or UTF-32,
 * in either byte order, and with a byte-order mark or not. */
static void keep_ascii(struct buffer *file)
{
    uint8_t *bytes = buffer_bytes(file);
    size_t kept = 0;
    for (size_t i = 0; i < buffer_length(file); i++)
        if (bytes[i] && bytes[i] < 0x80)
            bytes[kept++] = bytes[i];
    buffer_truncate(file, kept);
}

/* `text` is what follows the name. Blanks within quotes, as in "us, de", mean nothing to XKB. */
static void read_value(const char *text, char value[SETTING_SIZE])
{
    text += strspn(text, " \t");
    if (*text != '=')
        return;
    text += 1 + strspn(text + 1, " \t");
    bool quoted = *text == '"' || *text == '\'';
    text += quoted;
    size_t length = strcspn(text, quoted ? "\"'\r\n" : " \t;#\r\n"), kept = 0;
    for (size_t i = 0; i < length && kept < SETTING_SIZE - 1; i++)
        if (text[i] != ' ' && text[i] != '\t')
            value[kept++] = text[i];
    value[kept] = 0;
}

/* The file is a shell script of NAME="value" lines, so the last one counts. */
static void find_setting(const char *file, const char *name, char value[SETTING_SIZE])
{
    static const char export[] = "export ";
    *value = 0;
    for (const char *line = file; *line; line += strcspn(line, "\r\n")) {
        line += strspn(line, " \t\r\n");
        line += strncmp(line, export, strlen(export)) == 0 ? strlen(export) : 0;
        if (strncmp(line, name, strlen(name)) == 0)
            read_value(line + strlen(name), value);
    }
}

bool keyboard_file_read(const char *path, struct keyboard_settings *settings,
                        struct problem *problem)
{
    enum { LONGEST_FILE = 1 << 20 };
    struct buffer file = {0};
    bool was_read = file_read(path, LONGEST_FILE, &file, problem);
    bool is_missing = !was_read && errno == ENOENT;
    keep_ascii(&file);
    const char *text = buffer_string(&file);
    find_setting(text, "XKBMODEL", settings->model);
    find_setting(text, "XKBLAYOUT", settings->layout);
    find_setting(text, "XKBVARIANT", settings->variant);
    find_setting(text, "XKBOPTIONS", settings->options);
    buffer_free(&file);
    if (!was_read)
        return is_missing;
    return *settings->layout || refuse(problem, "%s has no line such as XKBLAYOUT=\"de\"", path);
}
