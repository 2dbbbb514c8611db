#include "client/terminal/glyphs/glyphs.h"

#include "base/log.h"
#include "client/terminal/glyphs/drawn.h"
#include "client/terminal/glyphs/installed_fonts.h"
#include "client/terminal/glyphs/shrink.h"

#include <hb.h>
#include <stdlib.h>

enum { KEPT_GLYPHS = 2048, HALVES = 2 };

bool glyphs_use_font(struct glyphs *glyphs, const struct screen_font *font)
{
    free(glyphs->kept);
    free(glyphs->kept_rows);
    glyphs->font = font;
    glyphs->kept = calloc(KEPT_GLYPHS, sizeof *glyphs->kept);
    glyphs->kept_rows = calloc((size_t)font->height * KEPT_GLYPHS * HALVES, sizeof(uint64_t));
    return glyphs->kept && glyphs->kept_rows;
}

void glyphs_free(struct glyphs *glyphs)
{
    installed_fonts_close(glyphs->installed);
    free(glyphs->kept);
    free(glyphs->kept_rows);
}

static bool draw_to_fit(const struct glyphs *glyphs, const struct shape *cells, int count,
                        uint32_t character)
{
    int baseline = glyphs->font->baseline;
    if (cells->height >= FULL_HEIGHT)
        return installed_fonts_draw(glyphs->installed, cells, count, baseline, character);
    uint64_t rows[HALVES][FULL_HEIGHT] = {0};
    const struct shape full[HALVES] = {{cells->width, FULL_HEIGHT, rows[0]},
                                       {cells->width, FULL_HEIGHT, rows[1]}};
    if (!installed_fonts_draw(glyphs->installed, full, count, FULL_BASELINE, character))
        return false;
    add_shrunk(cells, full, count, baseline);
    return true;
}

static bool draw_installed(struct glyphs *glyphs, const struct shape *cells, int count,
                           uint32_t character)
{
    if (!glyphs->tried_installed)
        glyphs->installed = installed_fonts_open();
    glyphs->tried_installed = true;
    return glyphs->installed && draw_to_fit(glyphs, cells, count, character);
}

static void warn_of_missing(struct glyphs *glyphs, uint32_t character)
{
    if (!glyphs->warned)
        log_line("warning: no installed font has U+%04X, so it and its like are shown as boxes; "
                 "fonts-unifont has nearly every character",
                 (unsigned)character);
    glyphs->warned = true;
}

static void draw_missing(const struct shape *cells, int count)
{
    int right = count * cells->width - 1, bottom = cells->height - 1;
    for (int i = 0, shift = 0; i < count; i++, shift += cells->width) {
        shape_paint(cells[i], 1 - shift, 1, right - shift, bottom, true);
        shape_paint(cells[i], 2 - shift, 2, right - 1 - shift, bottom - 1, false);
    }
}

/* So that a word has one weight, whichever fonts its letters come from. No gap is closed. */
static void match_stems(const struct screen_font *font, struct shape shape, uint32_t character)
{
    hb_unicode_general_category_t kind =
        hb_unicode_general_category(hb_unicode_funcs_get_default(), character);
    if (!font->has_thick_stems || (kind != HB_UNICODE_GENERAL_CATEGORY_LOWERCASE_LETTER &&
                                   kind != HB_UNICODE_GENERAL_CATEGORY_UPPERCASE_LETTER))
        return;
    for (int y = 0; y < shape.height; y++)
        shape.rows[y] |= shape.rows[y] << 1 & ~(shape.rows[y] >> 1);
}

static bool is_no_break_space(uint32_t character)
{
    return character == u'\u00a0' || character == u'\u202f';
}

/* An accent alone stands high enough for a capital, so it is lowered onto a small letter. */
static void add_accent(struct shape letter, struct shape accent)
{
    int gap = max_int(letter.height / FULL_HEIGHT, 1);
    int drop = max_int(shape_ink_top(letter) - gap - shape_ink_end(accent), 0);
    for (int y = drop; y < letter.height; y++)
        letter.rows[y] |= accent.rows[y - drop];
}

/* The font's own letter under another font's accent keeps a Polish or Czech word in one face. A
 * letter with an ascender or a tail leaves no room for that. */
static bool draw_accented(struct glyphs *glyphs, struct shape shape, uint32_t character)
{
    hb_codepoint_t letter, mark;
    if (!hb_unicode_decompose(hb_unicode_funcs_get_default(), character, &letter, &mark) ||
        letter > 'z' || !strchr("acemnorsuvwxz", (int)letter))
        return false;
    uint64_t rows[TALLEST_CELL] = {0};
    const struct shape accent = {shape.width, shape.height, rows};
    if (!draw_installed(glyphs, &accent, 1, mark) || !screen_font_draw(glyphs->font, shape, letter))
        return false;
    add_accent(shape, accent);
    return true;
}

static void draw_from_a_font(struct glyphs *glyphs, const struct shape *cells, int count,
                             uint32_t character)
{
    if (screen_font_draw(glyphs->font, *cells, character) ||
        draw_accented(glyphs, *cells, character))
        return;
    if (!draw_installed(glyphs, cells, count, character)) {
        warn_of_missing(glyphs, character);
        draw_missing(cells, count);
    } else if (count == 1) {
        match_stems(glyphs->font, *cells, character);
    }
}

static void draw_character(struct glyphs *glyphs, const struct shape *cells, int count,
                           uint32_t character)
{
    if (is_box_line(character))
        draw_box_line(*cells, character);
    else if (is_block(character))
        draw_block(*cells, character);
    else if (is_braille(character))
        draw_braille(*cells, character);
    else if (character != ' ' && !is_no_break_space(character))
        draw_from_a_font(glyphs, cells, count, character);
}

/* Joiners and variation selectors are not to be seen, though Unifont has pictures of them. */
static bool is_visible_mark(hb_unicode_funcs_t *unicode, uint32_t mark)
{
    bool selects_variation = (mark >= 0xfe00 && mark <= 0xfe0f) || mark >= 0xe0100;
    return !selects_variation &&
           hb_unicode_general_category(unicode, mark) != HB_UNICODE_GENERAL_CATEGORY_FORMAT;
}

/* A letter and its accents look best as the one character that they make, if there is one. */
static void draw_text(struct glyphs *glyphs, const struct shape *cells, int count,
                      const uint32_t text[CELL_CHARACTERS])
{
    hb_unicode_funcs_t *unicode = hb_unicode_funcs_get_default();
    hb_codepoint_t base = text[0], composed;
    int next = 1;
    for (; next < CELL_CHARACTERS && hb_unicode_compose(unicode, base, text[next], &composed);
         next++)
        base = composed;
    draw_character(glyphs, cells, count, base);
    for (; next < CELL_CHARACTERS && text[next]; next++)
        if (is_visible_mark(unicode, text[next]) &&
            !draw_installed(glyphs, cells, count, text[next]))
            warn_of_missing(glyphs, text[next]);
}

const uint64_t *glyphs_plain(struct glyphs *glyphs, const struct cell *cell)
{
    const struct screen_font *font = glyphs->font;
    size_t place = (cell->text[0] + 37 * cell->text[1]) % KEPT_GLYPHS;
    size_t height = (size_t)font->height;
    uint64_t *rows = glyphs->kept_rows + place * HALVES * height;
    if (memcmp(glyphs->kept[place].text, cell->text, sizeof cell->text) != 0) {
        const struct shape cells[HALVES] = {{font->width, font->height, rows},
                                            {font->width, font->height, rows + height}};
        memset(rows, 0, HALVES * height * sizeof *rows);
        draw_text(glyphs, cells, cell->style & CELL_HALVES ? HALVES : 1, cell->text);
        glyphs->kept[place] = *cell;
    }
    return cell->style & CELL_RIGHT_HALF ? rows + height : rows;
}
