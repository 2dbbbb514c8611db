/* Loading a font. */
#include "client/lib/link.h"
#include "protocol/st/layouts.h"

#include <string.h>

static void put_font_header(uint8_t *header, const struct linea_font *font, int pitch)
{
    int widest = 0;
    for (int i = 0; i <= font->last - font->first; i++)
        widest = max_int(widest, font->offsets[i + 1] - font->offsets[i]);
    const int measures[] = {font->first,
                            font->last,
                            font->top,
                            font->ascent,
                            font->half,
                            font->descent,
                            font->bottom,
                            widest,
                            widest,
                            font->left_offset,
                            font->right_offset,
                            font->thicken,
                            font->underline,
                            font->lighten_mask,
                            font->skew_mask,
                            FONT_IS_BIG_ENDIAN | (font->monospaced ? FONT_IS_MONOSPACED : 0)};
    put16(header + FONT_ID, (uint32_t)font->id);
    put16(header + FONT_POINTS, (uint32_t)font->points);
    memcpy(header + FONT_NAME, font->face, FONT_NAME_SIZE - 1);
    for (size_t i = 0; i < COUNT_OF(measures); i++)
        put16(header + FONT_FIRST + 2 * i, (uint32_t)measures[i]);
    put16(header + FONT_FORM_WIDTH, (uint32_t)pitch);
    put16(header + FONT_FORM_HEIGHT, (uint32_t)font->height);
}

int linea_load_font(struct linea *linea, const struct linea_font *font, const char *name)
{
    if (font->first < 0 || font->first > font->last || font->last > 255 || font->form_width < 1 ||
        font->height < 1)
        return fail(linea, "a font needs a form, and characters within 0 to 255");
    if (CHECK_WORDS(linea, font->form_width, font->height) < 0)
        return -1;
    int pitch = (font->form_width + 1) & ~1; /* TextBlt reads words */
    struct buffer bytes = {0};
    for (int i = 0; i <= font->last - font->first + 1; i++)
        buffer_add16(&bytes, font->offsets[i]);
    uint32_t form_offset = (uint32_t)buffer_length(&bytes), top = SCRATCH;
    for (size_t y = 0; y < (size_t)font->height; y++) {
        buffer_add(&bytes, font->form + y * (size_t)font->form_width, (size_t)font->form_width);
        buffer_add(&bytes, "", (size_t)(pitch - font->form_width));
    }
    int result = link_upload(linea, &top, &bytes);

    uint8_t header[FONT_HEADER_SIZE] = {0};
    struct slice text = slice_of(name);
    put_font_header(header, font, pitch);
    put32(header + FONT_OFFSET_TABLE, top);
    put32(header + FONT_FORM, top + form_offset);
    if (result < 0 || linea_poke(linea, SCRATCH, header, sizeof header) < 0)
        return -1;
    uint8_t *at = link_start(linea, OP_LOADFONT, 0, 4 + text.length);
    if (!at)
        return -1;
    put32(at, SCRATCH);
    memcpy(at + 4, text.text, text.length);
    return 0;
}
