#include "client/purec/table.h"

#include "base/basics.h"
#include "client/purec/vdiesc.h"

#include <stdatomic.h>

/* clang-format off */
#define WORD(field, member) [LINEA_##field] = (offsetof(LINEA, member) + 1)
/* One more than each word's place in LINEA, so that 0 is none. The glyph's own variables go with
 * each glyph, and PATMSK with the pattern. */
static const size_t places[] = {
    WORD(PLANES, v_planes), WORD(WIDTH, v_lin_wr),    WORD(COLBIT0, fg_bp_1),
    WORD(COLBIT1, fg_bp_2), WORD(COLBIT2, fg_bp_3),   WORD(COLBIT3, fg_bp_4),
    WORD(LSTLIN, lstlin),   WORD(LNMASK, ln_mask),    WORD(WMODE, wrt_mode),
    WORD(X1, x1),           WORD(Y1, y1),             WORD(X2, x2),
    WORD(Y2, y2),           WORD(MFILL, multifill),   WORD(CLIP, clip),
    WORD(XMINCL, xmn_clip), WORD(YMINCL, ymn_clip),   WORD(XMAXCL, xmx_clip),
    WORD(YMAXCL, ymx_clip), WORD(XDDA, xacc_dda),     WORD(DDAINC, dda_inc),
    WORD(SCALDIR, t_sclsts), WORD(MONO, mono_status), WORD(DESTX, destx),
    WORD(DESTY, desty),     WORD(STYLE, style),       WORD(LITEMASK, litemask),
    WORD(SKEWMASK, skewmask), WORD(WEIGHT, weight),   WORD(ROFF, r_off),
    WORD(LOFF, l_off),      WORD(SCALE, scale),       WORD(CHUP, chup),
    WORD(TEXTFG, text_fg),  WORD(TEXTBG, text_bg),    WORD(COPYTRAN, copy_tran),
};
/* clang-format on */

enum { UNKNOWN = 1 << 16, ARRAY_WORDS = 1024, PLANE_ROWS = 16, PATTERN_WORDS = 256 };

LINEA table;
int upper_ink;
FONT_HDR *text_font;

static struct linea *drawing;
static int sent[COUNT_OF(places)], sent_upper_ink;
static atomic_bool mode_changed;

static int *word_in(const LINEA *values, size_t field)
{
    return (int *)((const char *)values + places[field] - 1);
}

int table_read_back(const enum linea_field *list, size_t count)
{
    int32_t values[COUNT_OF(places)];
    if (linea_get_many(drawing, list, count, values, COUNT_OF(values)) < 0)
        return -1;
    for (size_t i = 0; i < count; i++) {
        sent[list[i]] = (uint16_t)values[i];
        *word_in(&table, list[i]) = list[i] == LINEA_LNMASK ? sent[list[i]] : values[i];
    }
    return 0;
}

int never_abort(void)
{
    return 0;
}

int table_start(struct linea *connection)
{
    static int arrays[5][ARRAY_WORDS], solid[PATTERN_WORDS];
    enum linea_field all[COUNT_OF(places)];
    size_t count = 0;
    for (size_t field = 0; field < COUNT_OF(places); field++)
        if (places[field])
            all[count++] = field;
    for (size_t i = 0; i < COUNT_OF(solid); i++)
        solid[i] = 0xffff;
    table = (LINEA){.contrl = arrays[0],
                    .intin = arrays[1],
                    .ptsin = arrays[2],
                    .intout = arrays[3],
                    .ptsout = arrays[4],
                    .patptr = solid,
                    .fill_abort = never_abort};
    drawing = connection;
    return table_read_back(all, count);
}

void set_ink(LINEA *values, int color)
{
    values->fg_bp_1 = color & 1;
    values->fg_bp_2 = color >> 1 & 1;
    values->fg_bp_3 = color >> 2 & 1;
    values->fg_bp_4 = color >> 3 & 1;
}

void table_use_font(FONT_HDR *font)
{
    text_font = font;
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

void table_forget_ink(void)
{
    for (int plane = 0; plane < 4; plane++)
        sent[LINEA_COLBIT0 + plane] = UNKNOWN;
    sent[LINEA_TEXTFG] = sent_upper_ink = UNKNOWN;
}

void table_send(const LINEA *values, int ink_above)
{
    ink_above &= (vdiesc.dev_tab[DEVICE_COLOURS] - 1) & ~15;
    if (ink_above != sent_upper_ink) {
        linea_set(drawing, LINEA_COLOR, ink_above);
        table_forget_ink();
        sent_upper_ink = ink_above;
    }
    for (size_t field = 0; field < COUNT_OF(places); field++) {
        bool goes_with_call = field >= LINEA_X1 && field <= LINEA_Y2;
        if (places[field] && !goes_with_call && sent[field] != (uint16_t)*word_in(values, field)) {
            sent[field] = (uint16_t)*word_in(values, field);
            linea_set(drawing, field, sent[field]);
        }
    }
}

int table_send_pattern(void)
{
    const int *rows = table.patptr;
    int planes = table.multifill ? clamp_int(table.v_planes, 1, 8) : 1;
    int mask = (int)table.patmsk & (PATTERN_WORDS / (planes > 1 ? 2 : 1) - 1);
    int count = PLANE_ROWS * (planes - 1) + mask + 1;
    int16_t words[PATTERN_WORDS];
    for (int i = 0; i < count; i++)
        words[i] = (int16_t)(rows ? rows[i] : -1);
    return linea_set(drawing, LINEA_PATMSK, mask) < 0
               ? -1
               : linea_set_words(drawing, LINEA_PATPTR, words, (size_t)count);
}

void table_note_mode(void)
{
    mode_changed = true;
}

/* The news can come after the program has written for the new mode, and what it wrote must stay. */
int table_follow_mode(void)
{
    static const enum linea_field reset[] = {LINEA_PLANES, LINEA_WIDTH,  LINEA_XMINCL,
                                             LINEA_YMINCL, LINEA_XMAXCL, LINEA_YMAXCL};
    enum linea_field untouched[COUNT_OF(reset)];
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(reset); i++)
        if (sent[reset[i]] == (uint16_t)*word_in(&table, reset[i]))
            untouched[count++] = reset[i];
    for (size_t field = 0; field < COUNT_OF(sent); field++)
        sent[field] = UNKNOWN;
    sent_upper_ink = UNKNOWN;
    return count ? table_read_back(untouched, count) : 0;
}

int table_catch_up(void)
{
    return atomic_exchange(&mode_changed, false) ? table_follow_mode() : 0;
}
