#include "client/terminal/glyphs/effects.h"

#include "client/terminal/glyphs/drawn.h"

/* Lines and blocks take no effects, or they would not join. */
static bool has_effect(const struct cell *cell, uint32_t effect)
{
    return cell->style & effect && !is_drawn(cell->text[0]);
}

bool cell_leans(const struct cell *cell)
{
    return has_effect(cell, CELL_ITALIC);
}

/* As TextBlt does it, but the three close stems of an m or a w do not run into one bar. */
static uint64_t thickened(uint64_t row)
{
    uint64_t thin_gaps = ~row & row >> 1 & row << 1;
    return (row | row >> 1) & ~(__builtin_popcountll(thin_gaps) > 1 ? thin_gaps : 0);
}

/* Adds the part of a glyph that falls in its own cell, or with `overhang` in the next. */
static void add_glyph(struct glyphs *glyphs, const struct cell *cell, bool overhang, uint64_t *rows)
{
    const struct screen_font *font = glyphs->font;
    const uint64_t *plain = glyphs_plain(glyphs, cell), within = pixel_span(0, font->width);
    int width = clamp_int(font->width, 1, WIDEST_CELL);
    int weight = has_effect(cell, CELL_BOLD) ? clamp_int(font->thicken, 1, width / 2) : 0;
    uint16_t skew = cell_leans(cell) ? (uint16_t)font->skew_mask : UINT16_MAX;
    for (int y = font->height - 1, slant = 0; y >= 0; y--) {
        uint64_t row = plain[y];
        for (int i = 0; i < weight; i++)
            row = thickened(row) & within;
        if (!overhang)
            rows[y] |= row >> slant & within;
        else if (slant)
            rows[y] |= row << (width - slant);
        skew = rotate_left16(skew, 1);
        slant = clamp_int(slant + !(skew & 1), 0, width - 1);
    }
}

void cell_pixels(struct glyphs *glyphs, const struct cell *before, const struct cell *cell,
                 uint64_t rows[TALLEST_CELL])
{
    const struct screen_font *font = glyphs->font;
    struct shape shape = {font->width, font->height, rows};
    memset(rows, 0, (size_t)font->height * sizeof *rows);
    if (cell_leans(before))
        add_glyph(glyphs, before, true, rows);
    if (!cell_is_space(cell))
        add_glyph(glyphs, cell, false, rows);
    int stroke = clamp_int(font->underline, 1, font->height);
    int under = min_int(font->baseline + 1, font->height - stroke), through = font->height / 2;
    if (cell->style & CELL_UNDERLINED)
        shape_paint(shape, 0, under, font->width, under + stroke, true);
    if (cell->style & CELL_STRUCK)
        shape_paint(shape, 0, through, font->width, through + stroke, true);
}
