/* Fonts and text. */
#include "client/purec/fonts.h"

#include "client/purec/calls.h"
#include "client/purec/session.h"
#include "protocol/st/layouts.h"

#include <stdlib.h>
#include <string.h>

enum { CHARACTERS = 256 };

struct font_copy {
    struct font_copy *next;
    uint32_t address, form_address;
    FONT_HDR header;
    int offsets[CHARACTERS + 1];
    uint16_t form[];
};

FONTS system_fonts;
static struct font_copy *copies;
static FONT_HDR *current;

static FONT_HDR header_from(const uint8_t *bytes)
{
    int flags = get16(bytes + FONT_FLAGS);
    FONT_HDR font = {
        .id = get16(bytes + FONT_ID),
        .size = get16(bytes + FONT_POINTS),
        .flags = {.system = !!(flags & FONT_IS_SYSTEM),
                  .f68000 = 1,
                  .mono_spaced = !!(flags & FONT_IS_MONOSPACED)},
        .frm_wdt = get16(bytes + FONT_FORM_WIDTH),
        .frm_hgt = get16(bytes + FONT_FORM_HEIGHT),
    };
    int *const measures[] = {&font.ade_lo,   &font.ade_hi,   &font.top_dist, &font.asc_dist,
                             &font.hlf_dist, &font.des_dist, &font.bot_dist, &font.wchr_wdt,
                             &font.wcel_wdt, &font.lft_ofst, &font.rgt_ofst, &font.thckning,
                             &font.undrline, &font.lghtng_m, &font.skewng_m};
    for (size_t i = 0; i < COUNT_OF(measures); i++)
        *measures[i] = get16(bytes + FONT_FIRST + 2 * i);
    memcpy(font.facename, bytes + FONT_NAME, sizeof font.facename - 1);
    return font;
}

static int read_words(struct linea *connection, uint32_t address, uint16_t *words, size_t count)
{
    int result = linea_peek(connection, address, words, 2 * count);
    for (size_t i = 0; !result && i < count; i++)
        words[i] = get16((const uint8_t *)&words[i]);
    return result;
}

FONT_HDR *font_at(struct linea *connection, uint32_t address)
{
    FOR_EACH(struct font_copy, copy, copies)
        if (copy->address == address)
            return &copy->header;
    uint8_t bytes[FONT_HEADER_SIZE];
    uint16_t offsets[CHARACTERS + 1];
    if (!address || linea_peek(connection, address, bytes, sizeof bytes) < 0)
        return NULL;
    FONT_HDR font = header_from(bytes);
    size_t count = (size_t)clamp_int(font.ade_hi - font.ade_lo + 2, 0, CHARACTERS + 1);
    size_t words = (size_t)font.frm_wdt * (size_t)font.frm_hgt / 2;
    struct font_copy *copy = calloc(1, sizeof *copy + 2 * words);
    if (!copy || read_words(connection, get32(bytes + FONT_OFFSET_TABLE), offsets, count) < 0 ||
        read_words(connection, get32(bytes + FONT_FORM), copy->form, words) < 0) {
        free(copy);
        return NULL;
    }
    font.ch_ofst = copy->offsets;
    font.fnt_dta = copy->form;
    *copy = (struct font_copy){copies, address, get32(bytes + FONT_FORM), font};
    for (size_t i = 0; i < count; i++)
        copy->offsets[i] = offsets[i];
    copies = copy;
    copy->header.next = font_at(connection, get32(bytes + FONT_NEXT));
    return &copy->header;
}

FONT_HDR *font_with_form(uint32_t address)
{
    FOR_EACH(struct font_copy, copy, copies)
        if (copy->form_address == address)
            return &copy->header;
    return NULL;
}

void font_use(FONT_HDR *font)
{
    current = font;
    table.fbase = font->fnt_dta;
    table.fwidth = font->frm_wdt;
    table.sourcey = 0;
    table.delx = font->wcel_wdt;
    table.dely = font->frm_hgt;
    table.mono_status = font->flags.mono_spaced;
    table.weight = font->thckning;
    table.litemask = (uint16_t)font->lghtng_m;
    table.skewmask = (uint16_t)font->skewng_m;
    table.l_off = font->lft_ofst;
    table.r_off = font->rgt_ofst;
}

void set_text_blt(FONT_HDR *font, int scale, int style, int chup, int fg, int bg)
{
    enum { HALF_A_PIXEL = 0x8000 };
    session_start();
    font_use(font ? font : current);
    table.scale = scale;
    table.style = style;
    table.chup = chup;
    table.text_fg = fg;
    table.text_bg = bg;
    table.xacc_dda = HALF_A_PIXEL;
}

/* A monospaced font of the program's own need have no offset table. */
static void draw_character(int code)
{
    int index = code - current->ade_lo;
    if (index < 0 || code > current->ade_hi)
        return;
    const int *offsets = current->ch_ofst;
    table.sourcex = offsets ? offsets[index] : index * current->wcel_wdt;
    table.delx = offsets ? offsets[index + 1] - offsets[index] : current->wcel_wdt;
    call_textblt();
}

void text_blt(int x, int y, unsigned char c)
{
    session_start();
    if ((int16_t)x >= 0) {
        table.destx = x;
        table.desty = y;
    }
    draw_character(c);
}

void print_string(int x, int y, int xoff, const char *string)
{
    session_start();
    table.destx = x;
    table.desty = y;
    for (; *string; string++) {
        draw_character((unsigned char)*string);
        table.destx += xoff;
    }
}
