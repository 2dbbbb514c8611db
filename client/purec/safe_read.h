#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Copies memory that may not be there. The kernel does the reading, so that is no fault. */
bool read_safely(void *to, uintptr_t address, size_t length);
