#include "client/terminal/glyphs/screen_font.h"

#include "protocol/st/charset.h"
#include "protocol/st/layouts.h"

static int glyph_start(const struct screen_font *font, int code)
{
    return get16(buffer_bytes(&font->offsets) + 2 * (code - font->first));
}

static int glyph_width(const struct screen_font *font, int code)
{
    if (code < font->first || code > font->last || glyph_start(font, code + 1) > 8 * font->pitch)
        return 0;
    return max_int(glyph_start(font, code + 1) - glyph_start(font, code), 0);
}

static bool read_bytes(struct linea *linea, uint32_t address, int length, struct buffer *to)
{
    uint8_t *room = length > 0 ? buffer_extend(to, (size_t)length) : NULL;
    return room && linea_peek(linea, address, room, (size_t)length) == 0;
}

static bool has_thick_stems(const struct screen_font *font)
{
    uint64_t rows[TALLEST_CELL] = {0};
    screen_font_draw(font, (struct shape){font->width, font->height, rows}, 'I');
    return __builtin_popcountll(rows[font->baseline / 2]) > 1;
}

static bool read_font_at(struct screen_font *font, struct linea *linea, uint32_t address)
{
    uint8_t header[FONT_HEADER_SIZE];
    if (linea_peek(linea, address, header, sizeof header) < 0)
        return false;
    font->height = clamp_int(get16(header + FONT_FORM_HEIGHT), 1, TALLEST_CELL);
    font->baseline = min_int(get16(header + FONT_TOP), font->height - 1);
    font->thicken = get16(header + FONT_THICKEN);
    font->underline = get16(header + FONT_UNDERLINE);
    font->skew_mask = get16(header + FONT_SKEW);
    font->first = get16(header + FONT_FIRST);
    font->last = get16(header + FONT_LAST);
    font->pitch = get16(header + FONT_FORM_WIDTH);
    if (!read_bytes(linea, get32(header + FONT_OFFSET_TABLE), 2 * (font->last - font->first + 2),
                    &font->offsets) ||
        !read_bytes(linea, get32(header + FONT_FORM), font->pitch * font->height, &font->form))
        return false;
    for (int code = '!'; code <= '~'; code++)
        font->width = max_int(font->width, glyph_width(font, code));
    font->width = clamp_int(font->width, 1, WIDEST_CELL);
    font->has_thick_stems = has_thick_stems(font);
    return true;
}

bool screen_font_read(struct screen_font *font, struct linea *linea)
{
    struct screen_font fresh = {0};
    int32_t address;
    if (linea_get(linea, LINEA_CUR_FONT, &address) < 0 ||
        !read_font_at(&fresh, linea, (uint32_t)address)) {
        screen_font_free(&fresh);
        return false;
    }
    screen_font_free(font);
    *font = fresh;
    return true;
}

void screen_font_free(struct screen_font *font)
{
    buffer_free(&font->offsets);
    buffer_free(&font->form);
}

bool screen_font_draw(const struct screen_font *font, struct shape shape, uint32_t character)
{
    int code = atari_from_unicode(character), width = min_int(glyph_width(font, code), shape.width);
    if (!width || atari_to_unicode((uint8_t)code) != character) /* a look-alike will not do */
        return false;
    bool has_ink = false;
    for (int y = 0; y < shape.height; y++) {
        const uint8_t *row = buffer_bytes(&font->form) + y * font->pitch;
        for (int x = 0, bit = glyph_start(font, code); x < width; x++, bit++) {
            if (row[bit / 8] & 0x80 >> bit % 8) {
                shape.rows[y] |= pixel_span(x, x + 1);
                has_ink = true;
            }
        }
    }
    return has_ink; /* a converted font leaves blank what its source lacked */
}
