/* Bytes between files and memory that may be a screen. */
#pragma once

#include <stddef.h>

/* Each returns a number of bytes, or a negative one with errno set. */
typedef long byte_reader(void *file, void *buffer, size_t room);
typedef long byte_writer(void *file, const void *bytes, size_t length);

long transfer_in(byte_reader *reader, void *file, void *buffer, size_t room);
long transfer_out(byte_writer *writer, void *file, const void *buffer, size_t length);
