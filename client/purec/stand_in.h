/* The memory that Physbase() starts as. It is real, so that a program which uses it comes to no
 * harm, but it holds no pixels and costs nothing until it is touched. */
#pragma once

#include "protocol/mode.h"
#include "protocol/quota.h"

enum { STAND_IN_BYTES = LIMIT_SCREEN_SIDE * LIMIT_SCREEN_SIDE * TRUE_COLOUR_BYTES };

uint8_t *stand_in(void);

/* Whether any of its first `length` bytes has been read or written since they were wiped. */
bool stand_in_was_touched(size_t length);
void stand_in_wipe(size_t length);
