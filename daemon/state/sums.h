/* The state file's sums, as docs/state-file.md gives them. */
#pragma once

#include "base/basics.h"
#include "protocol/mode.h"

uint32_t checksum(uint32_t sum, const uint8_t *bytes, size_t size);

/* Sets sums[y] for the rows from `top` to `bottom`. */
void sum_rows(uint32_t *sums, const uint8_t *pixels, size_t pitch, int top, int bottom);

/* The pixels' sum adds up those of the rows, so it can follow a change to a few. */
uint32_t pixels_sum(const uint8_t *pixels, struct mode mode);
