#include "client/label/warnings.h"

#include "base/basics.h"

#include <fontconfig/fontconfig.h>
#include <string.h>

/* The first two keep a program from growing whose labels come from the network. */
enum { MOST_WAITING = 16, MOST_FACES = 1024, MOST_NAMED = 3, CHARACTER_COUNT = 0x110000 };

void warnings_init(struct warnings *warnings)
{
    *warnings = (struct warnings){
        .waiting = G_QUEUE_INIT,
        .faces_seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
        .characters_told = g_malloc0(CHARACTER_COUNT / 8),
    };
}

void warnings_free(struct warnings *warnings)
{
    g_queue_clear_full(&warnings->waiting, g_free);
    g_hash_table_destroy(warnings->faces_seen);
    g_free(warnings->characters_told);
}

const char *warnings_next(struct warnings *warnings)
{
    char *text = g_queue_pop_head(&warnings->waiting);
    if (!text)
        return NULL;
    problem_set(&warnings->given, "%s", text);
    g_free(text);
    return warnings->given.text;
}

/* Takes over the text. */
static void add_warning(struct warnings *warnings, char *text)
{
    if (warnings->waiting.length < MOST_WAITING)
        g_queue_push_tail(&warnings->waiting, text);
    else
        g_free(text);
}

/* Faces */

static bool family_exists(const char *family)
{
    static const char *const generic[] = {"sans",      "sans-serif", "sans serif", "serif",
                                          "mono",      "emoji",      "monospace",  "cursive",
                                          "system-ui", "fantasy"};
    for (size_t i = 0; i < COUNT_OF(generic); i++)
        if (g_ascii_strcasecmp(family, generic[i]) == 0)
            return true;
    FcPattern *wanted = FcPatternBuild(NULL, FC_FAMILY, FcTypeString, family, NULL);
    FcObjectSet *columns = FcObjectSetBuild(FC_FAMILY, NULL);
    FcFontSet *found = FcFontList(NULL, wanted, columns);
    bool exists = found && found->nfont;
    if (found)
        FcFontSetDestroy(found);
    FcObjectSetDestroy(columns);
    FcPatternDestroy(wanted);
    return exists;
}

static bool any_family_exists(const char *list)
{
    char **families = g_strsplit(list, ",", -1);
    bool exists = false;
    for (char **family = families; *family && !exists; family++)
        exists = family_exists(g_strstrip(*family));
    g_strfreev(families);
    return exists;
}

static const char *package_for_family(const char *family)
{
    static const struct {
        const char *part, *package;
    } known[] = {
        {"dejavu", "fonts-dejavu"},         {"noto color", "fonts-noto-color-emoji"},
        {" cjk", "fonts-noto-cjk"},         {"noto ", "fonts-noto-core"},
        {"liberation", "fonts-liberation"}, {"arial", "fonts-liberation"},
        {"helvetica", "fonts-liberation"},  {"times", "fonts-liberation"},
        {"courier", "fonts-liberation"},    {"roboto", "fonts-roboto"},
        {"open sans", "fonts-open-sans"},
    };
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (strcasestr(family, known[i].part))
            return known[i].package;
    return "its package (try `apt search fonts-`)";
}

static void warn_about_family(struct warnings *warnings, PangoContext *context, const char *family)
{
    PangoFontDescription *wanted =
        pango_font_description_copy(pango_context_get_font_description(context));
    pango_font_description_set_family(wanted, family);
    PangoFont *font = pango_context_load_font(context, wanted);
    PangoFontDescription *found = font ? pango_font_describe(font) : NULL;
    add_warning(warnings, g_strdup_printf(
                              "no installed font is called \"%s\", so %s stands in; install %s, "
                              "or choose from `fc-list : family`",
                              family, found ? pango_font_description_get_family(found) : "another",
                              package_for_family(family)));
    pango_font_description_free(found);
    pango_font_description_free(wanted);
    g_clear_object(&font);
}

void warn_about_face(struct warnings *warnings, PangoContext *context, const char *name,
                     const PangoFontDescription *face)
{
    if (g_hash_table_contains(warnings->faces_seen, name))
        return;
    if (g_hash_table_size(warnings->faces_seen) == MOST_FACES)
        g_hash_table_remove_all(warnings->faces_seen);
    g_hash_table_add(warnings->faces_seen, g_strdup(name));

    const char *family = pango_font_description_get_family(face);
    if (family && !any_family_exists(family))
        warn_about_family(warnings, context, family);
    else if (pango_font_description_get_set_fields(face) & PANGO_FONT_MASK_SIZE)
        add_warning(warnings,
                    g_strdup_printf("the size in FACE=\"%s\" is not used; give it as SIZE", name));
}

/* Characters */

static const char *remedy_for_character(gunichar character)
{
    switch (g_unichar_type(character)) {
    case G_UNICODE_CONTROL:
        return "leave out control characters";
    case G_UNICODE_PRIVATE_USE:
        return "install the icon font that it is from, such as fonts-font-awesome";
    case G_UNICODE_UNASSIGNED:
        return "install a newer font, such as fonts-unifont";
    default:
        break;
    }
    if ((character >= 0x1f000 && character < 0x1fb00) ||
        (g_unichar_type(character) == G_UNICODE_OTHER_SYMBOL && character < 0x2c00 &&
         g_unichar_iswide(character)))
        return "install fonts-noto-color-emoji";
    if (g_unichar_iswide(character) || (character >= 0xff00 && character < 0xfff0))
        return "install fonts-noto-cjk";
    return "install fonts-noto-core";
}

struct missing {
    int count;
    GString *names, *remedies;
};

static void add_missing(struct warnings *warnings, struct missing *missing, gunichar character)
{
    uint8_t bit = (uint8_t)(1 << character % 8);
    if (character >= CHARACTER_COUNT || warnings->characters_told[character / 8] & bit)
        return;
    warnings->characters_told[character / 8] |= bit;
    if (missing->count++ < MOST_NAMED) {
        g_string_append_printf(missing->names, "%sU+%04X", missing->names->len ? ", " : "",
                               character);
        if (g_unichar_isgraph(character) && g_unichar_type(character) != G_UNICODE_PRIVATE_USE)
            g_string_append_unichar(g_string_append_c(missing->names, ' '), character);
    }
    const char *remedy = remedy_for_character(character);
    if (!strstr(missing->remedies->str, remedy))
        g_string_append_printf(missing->remedies, "; %s", remedy);
}

void warn_about_characters(struct warnings *warnings, PangoLayout *layout)
{
    if (!pango_layout_get_unknown_glyphs_count(layout))
        return;
    struct missing missing = {0, g_string_new(""), g_string_new("")};
    FOR_EACH(GSList, line, pango_layout_get_lines_readonly(layout)) {
        FOR_EACH(GSList, run, ((PangoLayoutLine *)line->data)->runs) {
            const PangoGlyphString *glyphs = ((PangoGlyphItem *)run->data)->glyphs;
            for (int i = 0; i < glyphs->num_glyphs; i++)
                if (glyphs->glyphs[i].glyph & PANGO_GLYPH_UNKNOWN_FLAG)
                    add_missing(warnings, &missing,
                                glyphs->glyphs[i].glyph & ~PANGO_GLYPH_UNKNOWN_FLAG);
        }
    }
    if (missing.count > MOST_NAMED)
        g_string_append_printf(missing.names, " or %d more", missing.count - MOST_NAMED);
    if (missing.count)
        add_warning(warnings, g_strdup_printf("no installed font has %s%s", missing.names->str,
                                              missing.remedies->str));
    g_string_free(missing.names, TRUE);
    g_string_free(missing.remedies, TRUE);
}
