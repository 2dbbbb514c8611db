/* TextBlt's bold and italics, and the VDI's underline, on the glyphs of any font. */
#pragma once

#include "client/terminal/glyphs/glyphs.h"

/* Whether its top reaches into the cell on its right. */
bool cell_leans(const struct cell *cell);

/* Fills the rows of a cell, with what leans into it from the cell `before`. */
void cell_pixels(struct glyphs *glyphs, const struct cell *before, const struct cell *cell,
                 uint64_t rows[TALLEST_CELL]);
