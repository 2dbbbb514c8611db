/* The colours that Linux programs ask for by number. */
#pragma once

#include <stdint.h>

enum { ANSI_COLOURS = 16 };

/* xterm's 256 as 0xRRGGBB, where the first sixteen are TOS's colours of the same names. */
uint32_t xterm_colour(uint8_t number);
