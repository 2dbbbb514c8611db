/* What input does at the seat. */
#pragma once

#include "base/buffer.h"

struct seat;

/* Adds to `info` the devices, and the two matrices that lead from a touch to the picture. */
void seat_describe_input(const struct seat *seat, struct buffer *info);
