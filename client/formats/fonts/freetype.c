/* Whatever FreeType reads, drawn in one bit. */
#include "client/formats/fonts/typeface.h"
#include "protocol/st/charset.h"

#include <ft2build.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include FT_FREETYPE_H

enum { LARGEST_MEASURE = 1 << 16 };

static int whole_pixels(FT_Pos sixty_fourths)
{
    return (int)(labs(sixty_fourths) < 64L * LARGEST_MEASURE ? (sixty_fourths + 32) >> 6
                                                             : LARGEST_MEASURE);
}

static bool choose_size(FT_Face face, int pixels, struct problem *problem)
{
    if (FT_IS_SCALABLE(face) && !pixels)
        return refuse(problem, "this font can have any size, so give one with --size PIXELS");
    int nearest = 0;
    for (int i = 1; i < face->num_fixed_sizes; i++)
        if (abs(face->available_sizes[i].height - pixels) <
            abs(face->available_sizes[nearest].height - pixels))
            nearest = i;
    if (FT_IS_SCALABLE(face) ? FT_Set_Pixel_Sizes(face, 0, (FT_UInt)pixels)
                             : FT_Select_Size(face, nearest))
        return refuse(problem,
                      "the font is cut short or damaged: FreeType cannot make it %d pixels high",
                      pixels);
    return true;
}

/* NULL if the font lacks the character. */
static FT_GlyphSlot render(FT_Face face, int code, bool *damaged)
{
    uint32_t character = atari_to_unicode((uint8_t)code);
    FT_UInt index = character ? FT_Get_Char_Index(face, character) : 0;
    if (!index)
        return NULL;
    bool failed = FT_Load_Glyph(face, index, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO);
    *damaged |= failed && code > ' ' && code <= '~';
    const FT_Bitmap *bitmap = &face->glyph->bitmap;
    return failed ||
                   (bitmap->rows && (bitmap->pixel_mode != FT_PIXEL_MODE_MONO || bitmap->pitch < 0))
               ? NULL
               : face->glyph;
}

/* Line-A's cells cannot overlap, so in a proportional font a cell grows to hold its overhang. */
static int overhang(FT_Face face)
{
    return FT_IS_FIXED_WIDTH(face) ? 0 : clamp_int(-face->glyph->bitmap_left, 0, LARGEST_MEASURE);
}

static int cell_width(FT_Face face)
{
    const FT_GlyphSlotRec *glyph = face->glyph;
    int advance = whole_pixels(glyph->advance.x),
        ink = glyph->bitmap_left + (int)glyph->bitmap.width;
    return max_int(overhang(face) + (FT_IS_FIXED_WIDTH(face) ? advance : max_int(advance, ink)), 0);
}

#define DIGITS "0123456789"
#define CAPITALS "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define SMALL_LETTERS "abcdefghijklmnopqrstuvwxyz"
#define PUNCTUATION ".,:-?!'$%&()+/"

/* What very large type may be cut down to, from most to least. Each has the space, and the ? that
 * stands in for a missing character. */
static const struct {
    const char *characters, *description;
} subsets[] = {
    {" " CAPITALS SMALL_LETTERS DIGITS PUNCTUATION, "letters, digits and common punctuation"},
    {" " CAPITALS DIGITS PUNCTUATION, "capitals, digits and common punctuation"},
    {" " CAPITALS DIGITS ".,:-?", "capitals, digits and .,:-?"},
    {" " CAPITALS DIGITS ".:?", "capitals, digits and .:?"},
    {" " DIGITS ".,:-?", "digits and .,:-?"},
};

/* Gives up what a sign needs least: symbols, Greek, Hebrew and accents, one by one, and then parts
 * of ASCII. Returns what is left, or NULL if all of them fit. */
static const char *make_room(int widths[CHARACTERS], int height)
{
    const char *kept = NULL;
    /* The symbols below the space go first, and then the codes from the last one down. */
    for (int code = CHARACTERS + ' ' - 1; code > '~' && !typeface_fits(widths, height); code--) {
        widths[code % CHARACTERS] = 0;
        kept = code > '~' + 1 ? "ASCII and some of the other characters" : "ASCII";
    }
    int ascii_widths[CHARACTERS];
    memcpy(ascii_widths, widths, sizeof ascii_widths);
    for (size_t i = 0; i < COUNT_OF(subsets) && !typeface_fits(widths, height); i++) {
        for (int code = ' '; code <= '~'; code++)
            widths[code] = strchr(subsets[i].characters, code) ? ascii_widths[code] : 0;
        kept = subsets[i].description;
    }
    return kept;
}

static bool build(FT_Face face, struct typeface *typeface, struct problem *problem)
{
    int widths[CHARACTERS] = {0};
    int above = whole_pixels(face->size->metrics.ascender),
        height = above - whole_pixels(face->size->metrics.descender);
    bool damaged = false;
    if (!face->charmap && face->num_charmaps)
        FT_Set_Charmap(face, face->charmaps[0]);
    for (int code = 0; code < CHARACTERS; code++)
        widths[code] = render(face, code, &damaged) ? cell_width(face) : 0;
    if (damaged)
        return refuse(problem,
                      "the font is cut short or damaged: FreeType cannot draw its letters");
    const char *kept = make_room(widths, height);
    if (kept)
        problem_set(&typeface->warning,
                    "at this size a font has room only for %s; `linea label` sets them all", kept);
    if (!typeface_allocate(typeface, widths, height, above - 1, problem))
        return false;
    for (int code = 0; code < CHARACTERS; code++) {
        const FT_GlyphSlotRec *glyph = widths[code] ? render(face, code, &damaged) : NULL;
        if (glyph && glyph->bitmap.buffer)
            typeface_draw(typeface, code, glyph->bitmap_left + overhang(face),
                          above - glyph->bitmap_top, glyph->bitmap.buffer, glyph->bitmap.pitch,
                          (struct size){(int)glyph->bitmap.width, (int)glyph->bitmap.rows});
    }
    snprintf(typeface->font.face, sizeof typeface->font.face, "%s",
             face->family_name ? face->family_name : "");
    return true;
}

bool freetype_decode(struct file file, int pixels, struct typeface *typeface,
                     struct problem *problem)
{
    FT_Library library;
    FT_Face face;
    if (FT_Init_FreeType(&library))
        return refuse(problem, "out of memory");
    FT_Error error = FT_New_Memory_Face(library, file.bytes, (FT_Long)file.size, 0, &face);
    if (error)
        problem_set(problem,
                    "unknown format, or cut short: this is not a GDOS, raw ST or PSF font, nor one "
                    "that FreeType reads");
    bool decoded = !error && choose_size(face, pixels, problem) && build(face, typeface, problem);
    FT_Done_FreeType(library);
    return decoded;
}
