/* Whole files. "-", /dev/stdin, /dev/stdout and /dev/fd/N are the streams that are already open. */
#pragma once

#include "base/buffer.h"
#include "base/problem.h"

/* For reading. Returns a descriptor to close, or -1 with errno set. */
int file_open(const char *path);

/* Adds the file to `out`. On failure errno is set too: EFBIG if it is longer than `limit`. */
bool file_read(const char *path, size_t limit, struct buffer *out, struct problem *problem);

/* Replaces a regular file only once the new one is whole. Other files are written in place. */
bool file_write(const char *path, const uint8_t *bytes, size_t size, struct problem *problem);

bool write_all(int fd, const void *bytes, size_t size);

/* Call first. Otherwise a socket or a file could take the place of a closed standard stream. Using
 * such a stream still fails. */
void reserve_standard_streams(void);
