/* The system's fonts, for the characters that the screen's font lacks. */
#pragma once

#include "client/terminal/glyphs/shape.h"

struct installed_fonts;

/* NULL if they cannot be listed. */
struct installed_fonts *installed_fonts_open(void);
void installed_fonts_close(struct installed_fonts *fonts); /* takes NULL too */

/* Adds the character to one cell, or to two side by side, squeezed if need be. False if no font
 * has it. */
bool installed_fonts_draw(struct installed_fonts *fonts, const struct shape *cells, int count,
                          int baseline, uint32_t character);
