/* Turning text into the glyphs of a font. */
#pragma once

#include "base/unicode.h"
#include "daemon/draw/font.h"
#include "protocol/st/charset.h"

/* The next character, joined with a combining accent after it if the Atari set has them as one. */
uint32_t characters_next_composed(struct characters *text);

/* The code of the font's own glyph for a character, or -1. */
static inline int glyph_of_character(const struct font *font, uint32_t character)
{
    int code = character < 128 ? (int)character : atari_from_unicode(character);
    return font_glyph(font, code).width ? code : -1;
}

/* The font's glyphs that stand for a character: its own, or else a substitute. Returns how many. */
int glyphs_for_character(const struct font *font, uint32_t character,
                         uint8_t codes[SUBSTITUTE_SIZE]);
