#include "client/label/block.h"

#include "client/label/box.h"

#include <string.h>

enum { LONGEST_LINE = G_MAXINT / PANGO_SCALE / 2, PIECE_SIZE = 200 };

#define ELLIPSIS "\u2026"
#define LEFT_TO_RIGHT_MARK "\u200e"
#define RIGHT_TO_LEFT_MARK "\u200f"

/* At each line break Pango shapes the rest of the run again, which takes a long text minutes. An
 * attribute that changes nothing ends a run, so one is set every so often, after a space if there
 * is one. */
static void limit_runs(PangoLayout *layout, const char *text)
{
    size_t length = strlen(text);
    PangoAttrList *pieces = pango_attr_list_new();
    for (size_t start = 0; length - start > 2 * (size_t)PIECE_SIZE;) {
        const char *middle = text + start + PIECE_SIZE;
        const char *space = memchr(middle, ' ', PIECE_SIZE);
        const char *end = space ? space + 1 : g_utf8_find_next_char(middle, NULL);
        PangoAttribute *piece = pango_attr_fallback_new(TRUE);
        piece->start_index = (guint)start;
        piece->end_index = (guint)(start = (size_t)(end - text));
        pango_attr_list_insert(pieces, piece);
    }
    pango_layout_set_attributes(layout, pieces);
    pango_attr_list_unref(pieces);
}

static PangoLayout *new_layout(PangoContext *context, const PangoFontDescription *face,
                               const char *text)
{
    PangoLayout *layout = pango_layout_new(context);
    pango_layout_set_font_description(layout, face);
    pango_layout_set_text(layout, text, -1);
    limit_runs(layout, text);
    return layout;
}

static bool has_overlong_line(PangoLayout *layout)
{
    FOR_EACH(GSList, line, pango_layout_get_lines_readonly(layout)) {
        int64_t width = 0;
        FOR_EACH(GSList, run, ((PangoLayoutLine *)line->data)->runs) {
            const PangoGlyphString *glyphs = ((PangoGlyphItem *)run->data)->glyphs;
            for (int i = 0; i < glyphs->num_glyphs; i++)
                width += glyphs->glyphs[i].geometry.width;
        }
        if (width / PANGO_SCALE > LONGEST_LINE)
            return true;
    }
    return false;
}

static struct block_line measure_line(PangoLayoutLine *glyphs)
{
    PangoRectangle ink, room;
    pango_layout_line_get_extents(glyphs, &ink, &room);
    pango_extents_to_pixels(&ink, NULL);
    return (struct block_line){
        .glyphs = glyphs,
        .width = PANGO_PIXELS_CEIL(room.width),
        .ascent = -room.y,
        .height = room.height,
        .ink = {ink.x, ink.y, ink.x + ink.width - 1, ink.y + ink.height - 1},
    };
}

/* A long text may be too high for Pango's own macros. */
static int pixels_in(int64_t units)
{
    return (int)((units + PANGO_SCALE - 1) / PANGO_SCALE);
}

static void add_up_lines(struct block *block)
{
    int64_t height = 0;
    block->width = 0;
    for (int i = 0; i < block->count; i++) {
        block->width = max_int(block->width, block->lines[i].width);
        height += block->lines[i].height;
    }
    block->height = pixels_in(height);
}

static void take_lines(struct block *block)
{
    block->lines =
        g_renew(struct block_line, block->lines, pango_layout_get_line_count(block->layout));
    block->count = 0;
    FOR_EACH(GSList, line, pango_layout_get_lines_readonly(block->layout))
        block->lines[block->count++] = measure_line(line->data);
    add_up_lines(block);
}

bool block_shape(struct block *block, PangoContext *context, PangoFontDescription *face,
                 const char *text, int size)
{
    pango_font_description_set_absolute_size(face, size * PANGO_SCALE);
    *block = (struct block){.layout = new_layout(context, face, text), .size = size};
    if (has_overlong_line(block->layout)) {
        block_free(block);
        return false;
    }
    take_lines(block);
    return true;
}

void block_wrap(struct block *block, int width, PangoWrapMode mode)
{
    if (block->width <= width)
        return;
    pango_layout_set_wrap(block->layout, mode);
    pango_layout_set_width(block->layout, width * PANGO_SCALE);
    take_lines(block);
}

static bool is_blank(const char *text)
{
    while (g_unichar_isspace(g_utf8_get_char(text)))
        text = g_utf8_next_char(text);
    return !*text;
}

static const char *end_of_line(const char *text)
{
    for (; *text; text = g_utf8_next_char(text)) {
        gunichar character = g_utf8_get_char(text);
        if (character == '\n' || character == '\r' || character == 0x2028 || character == 0x2029)
            break;
    }
    return text;
}

/* Sets the rest of the paragraph as one line. Pango's own limit on height would not do: it guesses
 * how high the next line is, and drops whole paragraphs without an ellipsis. */
static void end_in_ellipsis(struct block *block, struct block_line *line, int width)
{
    const char *start = pango_layout_get_text(block->layout) + line->glyphs->start_index;
    const char *end = end_of_line(start);
    bool right_to_left = line->glyphs->resolved_dir == PANGO_DIRECTION_RTL;
    char *text =
        g_strdup_printf("%s%.*s%s", right_to_left ? RIGHT_TO_LEFT_MARK : LEFT_TO_RIGHT_MARK,
                        (int)(end - start), start, is_blank(end) ? "" : ELLIPSIS);
    block->ending = new_layout(pango_layout_get_context(block->layout),
                               pango_layout_get_font_description(block->layout), text);
    g_free(text);
    pango_layout_set_width(block->ending, width * PANGO_SCALE);
    pango_layout_set_ellipsize(block->ending, PANGO_ELLIPSIZE_END);

    struct block_line ending = measure_line(pango_layout_get_line_readonly(block->ending, 0));
    ending.ascent = line->ascent;
    ending.height = line->height;
    *line = ending;
}

void block_cut(struct block *block, int width, int height)
{
    int kept = 1;
    for (int64_t bottom = block->lines[0].height; kept < block->count; kept++) {
        bottom += block->lines[kept].height;
        if (pixels_in(bottom) > height)
            break;
    }
    if (kept == block->count)
        return;
    if (!is_blank(pango_layout_get_text(block->layout) + block->lines[kept].glyphs->start_index))
        end_in_ellipsis(block, &block->lines[kept - 1], width);
    block->count = kept;
    add_up_lines(block);
}

static int indent_of(const struct block_line *line, int width, enum linea_align align)
{
    bool right_to_left = line->glyphs->resolved_dir == PANGO_DIRECTION_RTL;
    if (align == LINEA_ALIGN_RIGHT || (align == LINEA_ALIGN_START && right_to_left))
        return width - line->width;
    return align == LINEA_ALIGN_CENTRE ? (width - line->width) / 2 : 0;
}

/* The hook of a J or the tail of an italic f reaches beyond the letter's own room. This is how far
 * to move ink that runs from `first` to `last`, so that the box cuts as little as it can. */
static int shift_into(int first, int last, int low, int high)
{
    int to_low = low - first, to_high = high - last;
    return first > last ? 0 : clamp_int(0, min_int(to_low, to_high), max_int(to_low, to_high));
}

struct linea_box block_place(struct block *block, struct linea_box box, enum linea_align align,
                             enum linea_valign valign)
{
    int spare = box_height(box) - block->height;
    int top = box.y1;
    if (valign != LINEA_VALIGN_TOP)
        top += valign == LINEA_VALIGN_MIDDLE ? spare / 2 : spare;

    struct linea_box ink = EMPTY_BOX;
    int above = 0;
    for (struct block_line *line = block->lines; line < block->lines + block->count; line++) {
        line->x = box.x1 + indent_of(line, box_width(box), align);
        line->baseline = top + PANGO_PIXELS(above + line->ascent);
        line->drop = above + line->ascent - (line->baseline - top) * PANGO_SCALE;
        above += line->height;
        ink = box_around(ink,
                         (struct linea_box){line->x + line->ink.x1, line->baseline + line->ink.y1,
                                            line->x + line->ink.x2, line->baseline + line->ink.y2});
    }

    int right = shift_into(ink.x1, ink.x2, box.x1, box.x2);
    int down = shift_into(ink.y1, ink.y2, box.y1, box.y2);
    for (int i = 0; i < block->count; i++) {
        block->lines[i].x += right;
        block->lines[i].baseline += down;
    }
    return (struct linea_box){ink.x1 + right, ink.y1 + down, ink.x2 + right, ink.y2 + down};
}

void block_free(struct block *block)
{
    g_clear_object(&block->layout);
    g_clear_object(&block->ending);
    g_clear_pointer(&block->lines, g_free);
}
