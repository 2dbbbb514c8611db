/* The physical and the logical screen. While a block of the program's memory is one of the two, its
 * pixels are in the daemon, and the block only stands for them. */
#pragma once

#include <linea/client.h>

/* The daemon's address for a place in either screen, or 0 for any other memory. */
uint32_t screen_address(const void *place);

/* The other way, for the physical screen; NULL outside it. */
void *screen_pointer(uint32_t address);

/* For the part of a range that starts in a screen, bring the daemon's bytes into the program's
 * memory, or send them back. Neither needs a daemon for other memory. */
void screen_fetch(const void *place, size_t length);
void screen_store(const void *place, size_t length);

/* Before memory is freed, so that no pixels are written back to it. */
void screen_release(const void *block, size_t length);
