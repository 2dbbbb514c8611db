/* ST fonts that are nothing but glyphs, 8 pixels wide. Several layouts share each size, so the
 * content decides. */
#include "client/formats/fonts/typeface.h"

#include <ctype.h>
#include <limits.h>

struct raw_layout {
    int characters, height;
    bool by_row; /* as the ROM has it: the top row of every character, then the next */
};

static const struct raw_layout layouts[] = {
    {256, 16, true}, {256, 16, false}, {256, 8, true}, {128, 16, false} /* DEGAS */,
    {256, 8, false},
};

static int glyph_start(const struct raw_layout *layout, int code)
{
    return layout->by_row ? code : code * layout->height;
}

static int next_row(const struct raw_layout *layout)
{
    return layout->by_row ? layout->characters : 1;
}

static bool fits(const struct raw_layout *layout, struct file file)
{
    size_t size = (size_t)layout->characters * (size_t)layout->height;
    return file.size == size ||
           (layout->characters == 128 && file.size == size + 2); /* DEGAS Elite */
}

static bool is_blank(const struct raw_layout *layout, struct file file, int code)
{
    for (int row = 0; row < layout->height; row++)
        if (file.bytes[glyph_start(layout, code) + row * next_row(layout)])
            return false;
    return true;
}

/* In the right layout the space is blank, the rest of ASCII is not, and strokes run on from one row
 * to the next. */
static int oddness(const struct raw_layout *layout, struct file file)
{
    enum { INKED_SPACE = 1 << 24, BLANK_LETTER = 1 << 4 };
    int changes = 0, ink = 1, blanks = 0;
    for (int code = '!'; code <= '~'; code++) {
        const uint8_t *row = file.bytes + glyph_start(layout, code);
        for (int y = 1; y < layout->height; y++, row += next_row(layout)) {
            changes += __builtin_popcount(row[0] ^ row[next_row(layout)]);
            ink += __builtin_popcount(row[0]);
        }
        blanks += is_blank(layout, file, code);
    }
    return !is_blank(layout, file, ' ') * INKED_SPACE + blanks * BLANK_LETTER +
           1000 * changes / ink;
}

static bool is_text(struct file file)
{
    for (size_t i = 0; i < file.size; i++)
        if (file.bytes[i] < ' ' && !isspace(file.bytes[i]))
            return false;
    return true;
}

/* NULL if the file is no such font. */
static const struct raw_layout *choose_layout(struct file file)
{
    const struct raw_layout *best = NULL, *first = NULL;
    int least = INT_MAX;
    for (size_t i = 0; i < COUNT_OF(layouts); i++) {
        if (!fits(&layouts[i], file))
            continue;
        first = first ? first : &layouts[i];
        int odd = oddness(&layouts[i], file);
        if (odd < least) {
            least = odd;
            best = &layouts[i];
        }
    }
    if (best && is_blank(best, file, ' '))
        return is_blank(best, file, 'A') && is_blank(best, file, '0') ? NULL : best;
    return name_has_extension(file.name, "fnt") && !is_text(file) ? first : NULL;
}

bool is_raw_font(struct file file)
{
    return choose_layout(file);
}

bool raw_font_decode(struct file file, struct typeface *typeface, struct problem *problem)
{
    const struct raw_layout *layout = choose_layout(file);
    int widths[CHARACTERS] = {0};
    for (int code = 0; code < layout->characters; code++)
        widths[code] = 8;
    if (!typeface_allocate(typeface, widths, layout->height, layout->height * 7 / 8 - 1, problem))
        return false;
    for (int code = 0; code < layout->characters; code++)
        typeface_draw(typeface, code, 0, 0, file.bytes + glyph_start(layout, code),
                      next_row(layout), (struct size){8, layout->height});
    return true;
}
