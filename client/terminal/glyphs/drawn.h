/* The characters that must join their neighbours, which no font can do at every cell size. */
#pragma once

#include "client/terminal/glyphs/shape.h"

enum { FIRST_BOX_LINE = 0x2500, FIRST_BLOCK = 0x2580, LAST_BLOCK = 0x259f };
enum { FIRST_BRAILLE = 0x2800, LAST_BRAILLE = 0x28ff };

static inline bool is_box_line(uint32_t character)
{
    return character >= FIRST_BOX_LINE && character < FIRST_BLOCK;
}

static inline bool is_block(uint32_t character)
{
    return character >= FIRST_BLOCK && character <= LAST_BLOCK;
}

static inline bool is_braille(uint32_t character)
{
    return character >= FIRST_BRAILLE && character <= LAST_BRAILLE;
}

static inline bool is_drawn(uint32_t character)
{
    return is_box_line(character) || is_block(character) || is_braille(character);
}

/* Each on an empty shape. */
void draw_box_line(struct shape shape, uint32_t character);
void draw_block(struct shape shape, uint32_t character);
void draw_braille(struct shape shape, uint32_t character);
