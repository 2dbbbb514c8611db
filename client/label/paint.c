#include "client/label/paint.h"

#include "client/label/box.h"

#include <hb-ot.h>
#include <pango/pangocairo.h>
#include <stdlib.h>
#include <string.h>

/* Cairo keeps a bitmap of every glyph that it shows. Larger ones are filled as outlines instead. */
enum { LARGEST_CACHED_SIZE = 256 };

static bool run_has_colours(const PangoGlyphItem *run)
{
    PangoFont *font = run->item->analysis.font;
    hb_font_t *shaper = font ? pango_font_get_hb_font(font) : NULL;
    hb_face_t *face = shaper ? hb_font_get_face(shaper) : NULL;
    return face && (hb_ot_color_has_png(face) || hb_ot_color_has_layers(face));
}

bool block_has_colours(const struct block *block)
{
    for (int i = 0; i < block->count; i++)
        FOR_EACH(GSList, run, block->lines[i].glyphs->runs)
            if (run_has_colours(run->data))
                return true;
    return false;
}

static void paint_line(cairo_t *cairo, const struct block_line *line, bool coloured, bool outlines)
{
    double x = line->x;
    FOR_EACH(GSList, link, line->glyphs->runs) {
        PangoGlyphItem *run = link->data;
        PangoFont *font = run->item->analysis.font;
        x += pango_units_to_double(run->start_x_offset);
        if (font && run_has_colours(run) == coloured) {
            cairo_move_to(cairo, x,
                          line->baseline + pango_units_to_double(line->drop - run->y_offset));
            if (outlines) {
                pango_cairo_glyph_string_path(cairo, font, run->glyphs);
                cairo_fill(cairo);
            } else {
                pango_cairo_show_glyph_string(cairo, font, run->glyphs);
            }
        }
        x += pango_units_to_double(pango_glyph_string_get_width(run->glyphs) + run->end_x_offset);
    }
}

/* Returns pixels in Cairo's format, with rows `*stride` bytes apart. */
static uint8_t *paint(const struct block *block, struct linea_box area, cairo_format_t format,
                      int *stride)
{
    bool coloured = format == CAIRO_FORMAT_ARGB32;
    *stride = cairo_format_stride_for_width(format, box_width(area));
    uint8_t *pixels = calloc((size_t)box_height(area), (size_t)*stride);
    if (!pixels)
        return NULL;
    cairo_surface_t *surface = cairo_image_surface_create_for_data(pixels, format, box_width(area),
                                                                   box_height(area), *stride);
    cairo_t *cairo = cairo_create(surface);
    cairo_translate(cairo, -area.x1, -area.y1);
    if (!coloured)
        cairo_set_operator(cairo, CAIRO_OPERATOR_ADD); /* for which pixman has a fast path */
    for (const struct block_line *line = block->lines; line < block->lines + block->count; line++)
        if (line->baseline + line->ink.y2 + 1 >= area.y1 &&
            line->baseline + line->ink.y1 - 1 <= area.y2)
            paint_line(cairo, line, coloured, !coloured && block->size > LARGEST_CACHED_SIZE);
    bool painted = cairo_status(cairo) == CAIRO_STATUS_SUCCESS;
    cairo_destroy(cairo);
    cairo_surface_destroy(surface);
    if (painted)
        return pixels;
    free(pixels);
    return NULL;
}

uint8_t *paint_mask(const struct block *block, struct linea_box area, enum linea_edges edges)
{
    int stride;
    uint8_t *mask = paint(block, area, CAIRO_FORMAT_A8, &stride);
    size_t width = (size_t)box_width(area), height = (size_t)box_height(area);
    for (size_t y = 1; mask && y < height; y++)
        memmove(mask + y * width, mask + y * (size_t)stride, width);

    /* Outlines come smooth, and a font's configuration may insist on that too. */
    for (size_t i = 0; mask && edges == LINEA_EDGES_SHARP && i < width * height; i++)
        mask[i] = mask[i] < 128 ? 0 : 255;
    return mask;
}

uint8_t *paint_colours(const struct block *block, struct linea_box area)
{
    int stride;
    uint8_t *pixels = paint(block, area, CAIRO_FORMAT_ARGB32, &stride);
    if (!pixels)
        return NULL;
    for (uint8_t *at = pixels; at < pixels + (size_t)stride * (size_t)box_height(area); at += 4) {
        uint32_t premultiplied;
        memcpy(&premultiplied, at, sizeof premultiplied);
        int alpha = (int)(premultiplied >> 24);
        for (int channel = 0; alpha && channel < 3; channel++) {
            int value = (int)(premultiplied >> (16 - 8 * channel) & 0xff);
            at[channel] = (uint8_t)min_int((value * 255 + alpha / 2) / alpha, 255);
        }
        at[3] = (uint8_t)alpha;
    }
    return pixels;
}
