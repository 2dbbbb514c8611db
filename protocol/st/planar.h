/* Rows of pixel values to and from the ST's interleaved planes. */
#pragma once

#include "base/basics.h"

/* The planar row is row_bytes(width, planes) long. */
void planar_pack(uint8_t *planar, const uint8_t *values, int width, int planes);
void planar_unpack(uint8_t *values, const uint8_t *planar, int width, int planes);
