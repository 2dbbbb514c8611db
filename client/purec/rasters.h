#pragma once

#include <stdint.h>

/* The place in Physbase() that stands for an address of the daemon's screen; NULL for others. */
void *screen_pointer(uint32_t address);
