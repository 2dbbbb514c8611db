/* A font's glyphs, side by side in a form of one plane. */
#pragma once

#include "daemon/draw/glyph.h"
#include "protocol/st/layouts.h"

struct font {
    uint8_t *form;
    const uint8_t *offsets; /* big-endian words, for the characters from `first` to `last` + 1 */
    int pitch, height, first, last;
};

static inline struct font font_of(const uint8_t *header, const uint8_t *offsets, uint8_t *form)
{
    return (struct font){form,
                         offsets,
                         get16(header + FONT_FORM_WIDTH),
                         get16(header + FONT_FORM_HEIGHT),
                         get16(header + FONT_FIRST),
                         get16(header + FONT_LAST)};
}

/* Of width 0 if the font lacks the character, or its offsets make no sense. */
static inline struct bitmap font_glyph(const struct font *font, int code)
{
    struct bitmap glyph = {font->form, font->pitch, 0, 0, 0, font->height};
    if (code < font->first || code > font->last)
        return glyph;
    const uint8_t *offset = font->offsets + 2 * (code - font->first);
    int left = get16(offset), right = get16(offset + 2);
    if (left < right && right <= 8 * font->pitch) {
        glyph.x = left;
        glyph.width = right - left;
    }
    return glyph;
}
