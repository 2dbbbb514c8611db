/* The ST's scan code for a key of Linux's. */
#pragma once

#include <xkbcommon/xkbcommon.h>

/* A key that types goes by its place, and the others by what the layout makes them mean: `symbol`
 * with the present modifiers, and `plain` with none. 0 for a key that the ST lacks. */
int scan_code(int code, xkb_keysym_t symbol, xkb_keysym_t plain);
