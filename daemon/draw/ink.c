#include "daemon/draw/ink.h"

#include "protocol/st/layouts.h"

#include <string.h>

struct ink ink_of_mode(int mode, int fg, int bg)
{
    static const uint8_t tables[WRITE_MODES][4] = {
        [MODE_REPLACE] = {0, 0, 3, 3},
        [MODE_TRANSPARENT] = {4, 4, 7, 7},
        [MODE_XOR] = {6, 6, 6, 6},
        [MODE_REVERSE] = {1, 1, 13, 13},
    };
    uint8_t op = (uint8_t)((mode - WRITE_MODES) & 15);
    struct ink ink = {{0, (uint8_t)(15 - op), op, 15}, fg, bg};
    if (mode < WRITE_MODES)
        memcpy(ink.ops, tables[mode], sizeof ink.ops);
    return ink;
}
