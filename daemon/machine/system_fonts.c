#include "daemon/machine/system_fonts.h"

#include "daemon/draw/form.h"
#include "protocol/st/layouts.h"

#include <stdio.h>

enum { GLYPHS = 256, GLYPHS_IN_BLOCK = 8, OFFSETS_SIZE = 2 * (GLYPHS + 1), FIRST_FONT = 0x100 };

static const uint8_t art_6x6[] = {
#include "6x6.inc"
};
static const uint8_t art_8x8[] = {
#include "8x8.inc"
};
static const uint8_t art_8x16[] = {
#include "8x16.inc"
};
_Static_assert(sizeof art_6x6 == 6UL * GLYPHS && sizeof art_8x8 == 8UL * GLYPHS &&
                   sizeof art_8x16 == 16UL * GLYPHS,
               "each font has 256 glyphs of its height");

const char *const system_font_names[] = {"6x6", "8x8", "8x16"};

/* The measures are those of TOS's fonts, so that ST programs lay text out the same. */
static const struct design {
    const uint8_t *art;
    int width, height, points;
    int lines[5]; /* top, ascent, half, descent, bottom */
    int left_offset, right_offset;
    uint16_t skew;
} designs[SYSTEM_FONTS] = {
    {art_6x6, 6, 6, 8, {4, 4, 3, 1, 1}, 0, 3, 0xaaaa},
    {art_8x8, 8, 8, 9, {6, 6, 4, 1, 1}, 1, 3, 0x5555},
    {art_8x16, 8, 16, 10, {13, 11, 8, 2, 2}, 1, 7, 0x5555},
};

uint32_t system_font_address(enum system_font font)
{
    int offset = FIRST_FONT;
    for (size_t i = 0; i < font; i++)
        offset +=
            FONT_HEADER_SIZE + OFFSETS_SIZE + GLYPHS * designs[i].width / 8 * designs[i].height;
    return SYSTEM_ADDRESS + (uint32_t)offset;
}

static void put_header(uint8_t *header, enum system_font font)
{
    const struct design *design = &designs[font];
    const char *name = system_font_names[font];
    uint32_t offsets = system_font_address(font) + FONT_HEADER_SIZE;
    put16(header + FONT_ID, 1);
    put16(header + FONT_POINTS, (uint32_t)design->points);
    snprintf((char *)header + FONT_NAME, FONT_NAME_SIZE, "%s system font", name);
    put16(header + FONT_LAST, GLYPHS - 1);
    for (size_t i = 0; i < COUNT_OF(design->lines); i++)
        put16(header + FONT_TOP + 2 * i, (uint32_t)design->lines[i]);
    put16(header + FONT_WIDEST_CHARACTER, (uint32_t)design->width - 1);
    put16(header + FONT_WIDEST_CELL, (uint32_t)design->width);
    put16(header + FONT_LEFT_OFFSET, (uint32_t)design->left_offset);
    put16(header + FONT_RIGHT_OFFSET, (uint32_t)design->right_offset);
    put16(header + FONT_THICKEN, 1);
    put16(header + FONT_UNDERLINE, 1);
    put16(header + FONT_LIGHTEN, 0x5555);
    put16(header + FONT_SKEW, design->skew);
    put16(header + FONT_FLAGS, FONT_IS_SYSTEM | FONT_IS_BIG_ENDIAN | FONT_IS_MONOSPACED);
    put32(header + FONT_OFFSET_TABLE, offsets);
    put32(header + FONT_FORM, offsets + OFFSETS_SIZE);
    put16(header + FONT_FORM_WIDTH, (uint32_t)(GLYPHS * design->width / 8));
    put16(header + FONT_FORM_HEIGHT, (uint32_t)design->height);
    put32(header + FONT_NEXT, font == SYSTEM_8X8 ? system_font_address(SYSTEM_8X16) : 0);
}

static void put_glyphs(uint8_t *offsets, const struct design *design)
{
    uint8_t *form = offsets + OFFSETS_SIZE;
    for (int code = 0; code <= GLYPHS; code++)
        put16(offsets + 2 * code, (uint32_t)(code * design->width));
    for (int i = 0; i < GLYPHS * design->height; i++) {
        int row = i / GLYPHS_IN_BLOCK % design->height,
            block = i / GLYPHS_IN_BLOCK / design->height;
        int bit = (row * GLYPHS + block * GLYPHS_IN_BLOCK + i % GLYPHS_IN_BLOCK) * design->width;
        put16(form + bit / 8, get16(form + bit / 8) | (uint32_t)design->art[i] << (8 - bit % 8));
    }
}

uint8_t *system_memory(void)
{
    static uint8_t with_slack[FORM_SLACK + SYSTEM_SIZE + FORM_SLACK];
    uint8_t *memory = with_slack + FORM_SLACK;
    if (get32(memory))
        return memory;
    for (uint32_t call = 0; call < 16; call++)
        put32(memory + 4 * call, 0xa000 + call);
    for (int font = 0; font < SYSTEM_FONTS; font++) {
        uint8_t *header = memory + (system_font_address(font) - SYSTEM_ADDRESS);
        put32(memory + (SYSTEM_FONT_LIST - SYSTEM_ADDRESS) + 4 * font, system_font_address(font));
        put_header(header, font);
        put_glyphs(header + FONT_HEADER_SIZE, &designs[font]);
    }
    return memory;
}
