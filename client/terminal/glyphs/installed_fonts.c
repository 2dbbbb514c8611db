#include "client/terminal/glyphs/installed_fonts.h"

#include <fontconfig/fontconfig.h>
#include <freetype/freetype.h>
#include <freetype/ftoutln.h>
#include <stdlib.h>

enum { ONE_PIXEL = 64, UNSCALED = 0x10000 }; /* in FreeType's fixed points */

struct installed_fonts {
    FcConfig *config;
    FcFontSet *list; /* the best first */
    FT_Library library;
    FT_Face *faces; /* opened when first needed */
};

/* Unifont is drawn on the large system font's own grid of pixels. */
static FcFontSet *list_fonts(FcConfig *config)
{
    FcPattern *wanted = FcNameParse((const FcChar8 *)"Unifont,Unifont Upper,monospace");
    if (!wanted)
        return NULL;
    FcResult result;
    FcConfigSubstitute(config, wanted, FcMatchPattern);
    FcDefaultSubstitute(wanted);
    FcFontSet *list = FcFontSort(config, wanted, FcFalse, NULL, &result);
    FcPatternDestroy(wanted);
    return list;
}

struct installed_fonts *installed_fonts_open(void)
{
    struct installed_fonts *fonts = calloc(1, sizeof *fonts);
    if (fonts && (fonts->config = FcInitLoadConfigAndFonts()) &&
        (fonts->list = list_fonts(fonts->config)) && !FT_Init_FreeType(&fonts->library) &&
        (fonts->faces = (FT_Face *)calloc((size_t)fonts->list->nfont + 1, sizeof(FT_Face))))
        return fonts;
    installed_fonts_close(fonts);
    return NULL;
}

void installed_fonts_close(struct installed_fonts *fonts)
{
    if (!fonts)
        return;
    FT_Done_FreeType(fonts->library); /* with its faces */
    if (fonts->list)
        FcFontSetDestroy(fonts->list);
    if (fonts->config)
        FcConfigDestroy(fonts->config);
    free((void *)fonts->faces);
    free(fonts);
}

/* NULL unless that font has outlines, and the character. */
static FT_Face face_with(struct installed_fonts *fonts, int place, uint32_t character)
{
    const FcPattern *font = fonts->list->fonts[place];
    FcCharSet *characters;
    FcChar8 *file;
    FcBool outline;
    int index;
    if (FcPatternGetCharSet(font, FC_CHARSET, 0, &characters) != FcResultMatch ||
        !FcCharSetHasChar(characters, character) ||
        FcPatternGetBool(font, FC_OUTLINE, 0, &outline) != FcResultMatch || !outline ||
        FcPatternGetString(font, FC_FILE, 0, &file) != FcResultMatch ||
        FcPatternGetInteger(font, FC_INDEX, 0, &index) != FcResultMatch)
        return NULL;
    if (!fonts->faces[place] &&
        FT_New_Face(fonts->library, (const char *)file, index, &fonts->faces[place]))
        fonts->faces[place] = NULL;
    return fonts->faces[place];
}

/* An em is two cells wide, and as high as lets the font's line fit in a cell. */
static bool load_outline(FT_Face face, struct shape cell, uint32_t character)
{
    int line = max_int(face->ascender - face->descender, face->units_per_EM);
    int height = cell.height * face->units_per_EM / max_int(line, 1);
    int width = 2 * cell.width * height / cell.height;
    return !FT_Set_Pixel_Sizes(face, (FT_UInt)max_int(width, 1), (FT_UInt)max_int(height, 1)) &&
           !FT_Load_Char(face, character, FT_LOAD_NO_BITMAP | FT_LOAD_NO_HINTING) &&
           face->glyph->format == FT_GLYPH_FORMAT_OUTLINE;
}

/* Returns where the pen must start. */
static int fit_outline(FT_GlyphSlot glyph, int room)
{
    int advance = (int)((glyph->advance.x + ONE_PIXEL / 2) / ONE_PIXEL);
    if (!advance) /* a combining mark reaches back over its letter */
        return glyph->metrics.horiBearingX < 0 ? room : 0;
    if (advance <= room)
        return (room - advance) / 2;
    FT_Outline_Transform(&glyph->outline,
                         &(FT_Matrix){.xx = FT_DivFix(room, advance), .yy = UNSCALED});
    return 0;
}

static void add_bitmap(const struct shape *cells, int count, const FT_Bitmap *bitmap, int left,
                       int top)
{
    enum { ENOUGH_INK = 96 }; /* under a half, so that squeezing loses no stroke */
    for (int row = 0; row < (int)bitmap->rows; row++) {
        for (int column = 0; column < (int)bitmap->width; column++) {
            if (bitmap->buffer[row * bitmap->pitch + column] < ENOUGH_INK)
                continue;
            for (int i = 0, x = left + column; i < count; i++, x -= cells->width)
                shape_paint(cells[i], x, top + row, x + 1, top + row + 1, true);
        }
    }
}

bool installed_fonts_draw(struct installed_fonts *fonts, const struct shape *cells, int count,
                          int baseline, uint32_t character)
{
    for (int place = 0; place < fonts->list->nfont; place++) {
        FT_Face face = face_with(fonts, place, character);
        if (!face || !load_outline(face, *cells, character))
            continue;
        FT_GlyphSlot glyph = face->glyph;
        int pen = fit_outline(glyph, count * cells->width);
        if (FT_Render_Glyph(glyph, FT_RENDER_MODE_NORMAL))
            continue;
        int lowest_top = max_int(cells->height - (int)glyph->bitmap.rows, 0);
        add_bitmap(cells, count, &glyph->bitmap, pen + glyph->bitmap_left,
                   clamp_int(baseline + 1 - glyph->bitmap_top, 0, lowest_top));
        return true;
    }
    return false;
}
