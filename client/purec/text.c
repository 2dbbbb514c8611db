#include "client/purec/text.h"

#include "client/purec/session.h"
#include "client/purec/table.h"

int call_textblt(void)
{
    struct linea *connection = session_enter();
    struct linea_glyph glyph = {
        table.fbase,         (int16_t)table.fwidth, (uint16_t)table.sourcex, (int16_t)table.sourcey,
        (int16_t)table.delx, (int16_t)table.dely};
    int top = (int16_t)table.desty;
    int result = linea_textblt(connection, &glyph) < 0
                     ? -1
                     : READ_BACK(LINEA_DESTX, LINEA_DESTY, LINEA_XDDA);
    if (table.style || table.scale || table.chup)
        session_leave_logical(result);
    else
        session_leave_rows(result, top, top + glyph.height - 1);
    return 0;
}

void set_text_blt(FONT_HDR *font, int scale, int style, int chup, int fg, int bg)
{
    enum { HALF_A_PIXEL = 0x8000 };
    session_start();
    table_use_font(font ? font : text_font);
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
    int index = code - text_font->ade_lo;
    if (index < 0 || code > text_font->ade_hi)
        return;
    const int *offsets = text_font->ch_ofst;
    table.sourcex = offsets ? offsets[index] : index * text_font->wcel_wdt;
    table.delx = offsets ? offsets[index + 1] - offsets[index] : text_font->wcel_wdt;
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
