/* Making a typesetter, and checking what it is given. Pango prints a complaint about bad input, so
 * none may reach it. */
#include "client/label/typesetter.h"

#include "base/basics.h"

#include <fontconfig/fontconfig.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_FACE = 200, MOST_CHANGES = 2000, MOST_STYLES = 256 };

static PangoContext *new_context(PangoFontMap *fonts, enum linea_edges edges)
{
    PangoContext *context = pango_font_map_create_context(fonts);
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_ON);
    if (edges == LINEA_EDGES_SHARP) {
        cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_NONE);
        cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_FULL); /* for even stems */
    } else {
        cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    }
    pango_cairo_context_set_font_options(context, options);
    cairo_font_options_destroy(options);

    /* The language picks between Chinese and Japanese forms. Pango would ask setlocale(), which the
     * program may never have called. */
    pango_context_set_language(context, pango_language_from_string(g_get_language_names()[0]));
    return context;
}

static void open_fonts(struct linea_typesetter *typesetter)
{
    PangoFontMap *fonts = pango_cairo_font_map_new();
    typesetter->contexts[LINEA_EDGES_SMOOTH] = new_context(fonts, LINEA_EDGES_SMOOTH);
    typesetter->contexts[LINEA_EDGES_SHARP] = new_context(fonts, LINEA_EDGES_SHARP);
    g_object_unref(fonts);
    typesetter->styles = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
}

static void close_fonts(struct linea_typesetter *typesetter)
{
    for (size_t i = 0; i < COUNT_OF(typesetter->contexts); i++)
        g_object_unref(typesetter->contexts[i]);
    g_hash_table_destroy(typesetter->styles);
}

void typesetter_count_style(struct linea_typesetter *typesetter, const char *face, int size)
{
    g_hash_table_add(typesetter->styles, g_strdup_printf("%d %s", size, face ? face : ""));
    if (g_hash_table_size(typesetter->styles) > MOST_STYLES) {
        close_fonts(typesetter); /* a layout keeps its own fonts alive */
        open_fonts(typesetter);
    }
}

struct linea_typesetter *linea_typesetter_new(void)
{
    struct linea_typesetter *typesetter = calloc(1, sizeof *typesetter);
    if (!typesetter)
        return NULL;
    open_fonts(typesetter);
    warnings_init(&typesetter->warnings);
    return typesetter;
}

void linea_typesetter_free(struct linea_typesetter *typesetter)
{
    if (!typesetter)
        return;
    block_free(&typesetter->block);
    g_free(typesetter->block_key);
    close_fonts(typesetter);
    warnings_free(&typesetter->warnings);
    free(typesetter->mask);
    free(typesetter->emoji);
    free(typesetter);
}

const char *linea_typesetter_error(const struct linea_typesetter *typesetter)
{
    return typesetter->error.text;
}

const char *linea_typesetter_warning(struct linea_typesetter *typesetter)
{
    return warnings_next(&typesetter->warnings);
}

static int check_string(struct linea_typesetter *typesetter, const char *what, const char *string,
                        size_t longest)
{
    const char *fault;
    if (strnlen(string, longest + 1) > longest)
        return fail(typesetter, "%s is too long: the limit is %zu bytes", what, longest);
    if (!g_utf8_validate(string, -1, &fault))
        return fail(typesetter, "%s is not UTF-8: byte %d is 0x%02x", what,
                    (int)(fault - string) + 1, (uint8_t)*fault);
    return 0;
}

/* Pango starts a new item at each tab and each change of script, direction or font, and its time
 * grows with the square of their number. Line breaks cost little, and do not count. */
static bool changes_too_often(PangoContext *context, const char *text)
{
    int length = (int)strlen(text), changes = 0;
    if (length <= MOST_CHANGES)
        return false;
    GList *items = pango_itemize(context, text, 0, length, NULL, NULL);
    FOR_EACH(GList, item, items) {
        const char *start = text + ((PangoItem *)item->data)->offset;
        changes += start > text && !strchr("\r\n", start[0]) && !strchr("\r\n", start[-1]);
    }
    g_list_free_full(items, (GDestroyNotify)pango_item_free);
    return changes > MOST_CHANGES;
}

static bool any_font_is_installed(void)
{
    const FcFontSet *system = FcConfigGetFonts(NULL, FcSetSystem);
    const FcFontSet *own = FcConfigGetFonts(NULL, FcSetApplication);
    return (system && system->nfont) || (own && own->nfont);
}

int typesetter_check(struct linea_typesetter *typesetter, const struct linea_label *label)
{
    const int corners[] = {label->box.x1, label->box.y1, label->box.x2, label->box.y2};
    for (size_t i = 0; i < COUNT_OF(corners); i++)
        if (corners[i] < INT16_MIN || corners[i] > INT16_MAX)
            return fail(typesetter, "%d does not fit: -32768 to 32767 would", corners[i]);
    if (label->size < 0 || label->size > LINEA_LABEL_LARGEST_SIZE)
        return fail(typesetter, "SIZE takes 1 to %d pixels, not %d", LINEA_LABEL_LARGEST_SIZE,
                    label->size);
    if ((unsigned)label->align > LINEA_ALIGN_RIGHT || (unsigned)label->valign > LINEA_VALIGN_BOTTOM)
        return fail(typesetter, "there is no such alignment");
    if (!label->text)
        return fail(typesetter, "the text is missing");
    if (check_string(typesetter, "the text", label->text, LINEA_LABEL_LONGEST_TEXT) < 0 ||
        (label->face && check_string(typesetter, "FACE", label->face, LONGEST_FACE) < 0))
        return -1;
    long characters = g_utf8_strlen(label->text, -1);
    if (characters * label->size > LINEA_LABEL_LONGEST_RUN)
        return fail(typesetter, "the text is too long for SIZE=%d: the limit is %d characters",
                    label->size, LINEA_LABEL_LONGEST_RUN / label->size);
    if (!any_font_is_installed())
        return fail(typesetter, "no font is installed; install fonts-dejavu-core");
    if (changes_too_often(typesetter->contexts[LINEA_EDGES_SMOOTH], label->text))
        return fail(typesetter, "the text is too long: the limit is %d tabs and changes of script",
                    MOST_CHANGES);
    return 0;
}

PangoFontDescription *typesetter_face(struct linea_typesetter *typesetter,
                                      const struct linea_label *label)
{
    const char *name = label->face ? label->face : "";
    PangoFontDescription *face = pango_font_description_from_string(name);
    warn_about_face(&typesetter->warnings, typesetter->contexts[LINEA_EDGES_SMOOTH], name, face);
    pango_font_description_unset_fields(face, PANGO_FONT_MASK_SIZE | PANGO_FONT_MASK_GRAVITY);
    if (!pango_font_description_get_family(face))
        pango_font_description_set_family_static(face, "sans-serif");
    return face;
}
