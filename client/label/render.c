/* Measuring a label, and rendering it into memory. */
#include "client/label/block.h"
#include "client/label/box.h"
#include "client/label/fit.h"
#include "client/label/paint.h"
#include "client/label/typesetter.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_PIXELS = 1 << 26, LONGEST_SIDE = 32767 /* Cairo's limit */ };

static int shape_label(struct linea_typesetter *typesetter, const struct linea_label *label,
                       enum linea_edges edges, struct block *block)
{
    PangoContext *context = typesetter->contexts[edges];
    PangoFontDescription *face = typesetter_face(typesetter, label);
    int size = label->size;
    if (!size)
        size = largest_size(context, face, label->text, box_in_order(label->box));
    bool shaped = block_shape(block, context, face, label->text, size);
    pango_font_description_free(face);
    typesetter_count_style(typesetter, label->face, size);
    if (!shaped)
        return fail(typesetter, "the text is too long for SIZE=%d", size);
    warn_about_characters(&typesetter->warnings, block->layout);
    return 0;
}

int linea_measure(struct linea_typesetter *typesetter, const struct linea_label *label, int *width,
                  int *height)
{
    struct block block;
    struct linea_label unboxed = {.text = label->text, .face = label->face, .size = label->size};
    if (!label->size)
        return fail(typesetter, "measure needs a SIZE, since it has no box to fit");
    if (typesetter_check(typesetter, &unboxed) < 0 ||
        shape_label(typesetter, &unboxed, LINEA_EDGES_SMOOTH, &block) < 0)
        return -1;
    *width = block.width;
    *height = block.height;
    block_free(&block);
    return 0;
}

/* Leaves the label's lines in typesetter->block, which may have them already. */
static int break_into_lines(struct linea_typesetter *typesetter, const struct linea_label *label,
                            enum linea_edges edges)
{
    struct block *block = &typesetter->block;
    struct linea_box box = box_in_order(label->box);
    const char *face = label->face ? label->face : "";
    char *key = g_strdup_printf("%d %d %d %d %zu %s%s", box_width(box), box_height(box),
                                label->size, (int)edges, strlen(face), face, label->text);
    bool is_there = g_strcmp0(key, typesetter->block_key) == 0;
    g_free(typesetter->block_key);
    typesetter->block_key = key;
    if (is_there)
        return 0;
    block_free(block);
    if (shape_label(typesetter, label, edges, block) < 0) {
        g_clear_pointer(&typesetter->block_key, g_free);
        return -1;
    }
    block_wrap(block, box_width(box), PANGO_WRAP_WORD_CHAR);
    block_cut(block, box_width(box), box_height(box));
    return 0;
}

static int paint_area(struct linea_typesetter *typesetter, const struct block *block,
                      struct linea_box area, enum linea_edges edges,
                      struct linea_lettering *lettering)
{
    int width = box_width(area), height = box_height(area);
    if (max_int(width, height) > LONGEST_SIDE || (int64_t)width * height > MOST_PIXELS)
        return fail(typesetter, "%d by %d pixels are too many to render at once", width, height);
    bool has_colours = block_has_colours(block);
    typesetter->mask = paint_mask(block, area, edges);
    if (has_colours)
        typesetter->emoji = paint_colours(block, area);
    if (!typesetter->mask || (has_colours && !typesetter->emoji))
        return fail(typesetter, "out of memory, or a font is damaged");
    *lettering = (struct linea_lettering){
        area.x1, area.y1, width, height, block->size, typesetter->mask, typesetter->emoji};
    return 0;
}

int linea_render_label(struct linea_typesetter *typesetter, const struct linea_label *label,
                       const struct linea_box *visible, enum linea_edges edges,
                       struct linea_lettering *lettering)
{
    struct block *block = &typesetter->block;
    g_clear_pointer(&typesetter->mask, free);
    g_clear_pointer(&typesetter->emoji, free);
    if ((unsigned)edges > LINEA_EDGES_SHARP)
        return fail(typesetter, "edges are smooth or sharp, not %d", (int)edges);
    if (typesetter_check(typesetter, label) < 0 || break_into_lines(typesetter, label, edges) < 0)
        return -1;

    struct linea_box box = box_in_order(label->box);
    struct linea_box ink = block_place(block, box, label->align, label->valign);

    /* Hinting may put a pixel just beyond the extents that a font reports. */
    struct linea_box area = {ink.x1 - 1, ink.y1 - 1, ink.x2 + 1, ink.y2 + 1};
    area = box_overlap(area, visible ? box_overlap(box, *visible) : box);
    *lettering = (struct linea_lettering){.x = box.x1, .y = box.y1, .size = block->size};
    if (box_is_empty(ink) || box_is_empty(area))
        return 0;
    return paint_area(typesetter, block, area, edges, lettering);
}
