/* Fitting Unifont's letters into a low cell. Scaling would blur or lose their level strokes. */
#pragma once

#include "client/terminal/glyphs/shape.h"

/* Unifont's grid. */
enum { FULL_HEIGHT = 16, FULL_CAPITAL_TOP = 4, FULL_BASELINE = 13 };

/* Adds a character of FULL_HEIGHT, which is used up, to `count` lower cells side by side. */
void add_shrunk(const struct shape *cells, const struct shape *full, int count, int baseline);
