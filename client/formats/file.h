/* A file in memory, and what its name tells. */
#pragma once

#include "base/basics.h"

enum { LIMIT_FILE = 128 << 20 };

struct file {
    const uint8_t *bytes;
    size_t size;
    const char *name;
};

/* Whether these bytes stand at that offset. */
bool file_has_mark(struct file file, size_t offset, const char *mark, size_t length);

/* A number of up to four bytes, lowest first; 0 if the file ends before it does. */
uint32_t file_little_endian(struct file file, size_t offset, size_t length);

const char *name_without_folder(const char *path);

/* What follows the last dot of the path's last part, or "". */
const char *name_extension(const char *name);

/* In any letter case. `pattern` is a shell's, such as "pi?" or "@(jpg|jpeg)". */
bool name_has_extension(const char *name, const char *pattern);
bool name_is_of_picture(const char *name);
