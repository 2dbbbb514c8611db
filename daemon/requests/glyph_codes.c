#include "daemon/requests/glyph_codes.h"

#include "base/unicode.h"
#include "daemon/machine/glyph_lookup.h"

/* Takes the ASCII at the front that the font has, and that no accent follows. */
static void add_ascii_glyphs(struct font font, struct characters *text, struct buffer *codes)
{
    const uint8_t *at = text->at, *last = text->end - 1;
    uint8_t *words = buffer_reserve(codes, 2 * (size_t)(last - at));
    for (; words && at < last; at++, words += 2) {
        if (*at < ' ' || (at[0] | at[1]) >= 128 || !font_glyph(&font, *at).width)
            break;
        put16(words, *at);
    }
    buffer_extend(codes, 2 * (size_t)(at - text->at));
    text->at = at;
}

uint32_t add_glyph_codes(const struct font *font, struct slice utf8, struct buffer *codes)
{
    uint32_t replaced = 0;
    struct characters text = characters_of((const uint8_t *)utf8.text, utf8.length);
    while (text.at < text.end) {
        add_ascii_glyphs(*font, &text, codes);
        uint32_t character = characters_next_composed(&text);
        uint8_t glyphs[SUBSTITUTE_SIZE];
        if (character == '\n')
            buffer_add16(codes, NEW_LINE);
        if (character == '\n' || character == '\r')
            continue;
        character = character == '\t' ? ' ' : character;
        if (!replaced && glyph_of_character(font, character) < 0)
            replaced = character;
        int count = glyphs_for_character(font, character, glyphs);
        uint8_t *words = buffer_extend(codes, 2 * (size_t)count);
        for (int i = 0; words && i < count; i++)
            put16(words + 2 * i, glyphs[i]);
    }
    return replaced;
}
