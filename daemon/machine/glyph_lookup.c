#include "daemon/machine/glyph_lookup.h"

uint32_t characters_next_composed(struct characters *text)
{
    uint32_t base = characters_next(text);
    if (text->at == text->end || *text->at < 0x80)
        return base;
    struct characters ahead = *text;
    uint32_t composed = atari_compose(base, characters_next(&ahead));
    if (!composed)
        return base;
    *text = ahead;
    return composed;
}

int glyphs_for_character(const struct font *font, uint32_t character,
                         uint8_t codes[SUBSTITUTE_SIZE])
{
    int code = glyph_of_character(font, character), count = 0;
    if (code >= 0) {
        codes[0] = (uint8_t)code;
        return 1;
    }
    char text[SUBSTITUTE_SIZE] = {(char)character};
    if (character >= 128)
        ascii_substitute(character, text);
    for (const char *at = text; *at; at++) {
        bool is_letter = (*at | 0x20) >= 'a' && (*at | 0x20) <= 'z';
        const int choices[] = {*at, is_letter ? *at ^ 0x20 : *at, *at == ' ' ? ' ' : '?', ' '};
        for (size_t i = 0; i < COUNT_OF(choices); i++) {
            if (font_glyph(font, choices[i]).width) {
                codes[count++] = (uint8_t)choices[i];
                break;
            }
        }
    }
    return count;
}
