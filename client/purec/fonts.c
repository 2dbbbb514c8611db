#include "client/purec/fonts.h"

#include "base/basics.h"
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
