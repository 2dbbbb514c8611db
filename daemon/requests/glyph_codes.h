/* A text as a list of a font's glyphs. */
#pragma once

#include "base/buffer.h"
#include "base/names.h"
#include "daemon/draw/font.h"

/* The codes are words, and this one starts a new line. */
enum { NEW_LINE = 256 };

/* Returns the first character that the font lacks, or 0. */
uint32_t add_glyph_codes(const struct font *font, struct slice utf8, struct buffer *codes);
