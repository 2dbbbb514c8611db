/* The read-only memory that every client finds below its RAM: the three system fonts, with real
 * headers, and the two lists that $A000 points to. */
#pragma once

#include "base/basics.h"

enum {
    SYSTEM_ADDRESS = 0x10000,
    SYSTEM_OPCODE_LIST = SYSTEM_ADDRESS,
    SYSTEM_FONT_LIST = SYSTEM_ADDRESS + 0x80,
    SYSTEM_SIZE = 0x2800,
};

enum system_font { SYSTEM_6X6, SYSTEM_8X8, SYSTEM_8X16, SYSTEM_FONTS };

extern const char *const system_font_names[SYSTEM_FONTS];

uint8_t *system_memory(void);
uint32_t system_font_address(enum system_font font);
