/* A block is a text that has been shaped and broken into lines, at one size. */
#pragma once

#include <linea/label.h>
#include <pango/pango.h>
#include <stdbool.h>

struct block_line {
    PangoLayoutLine *glyphs;
    int width;
    int ascent, height;   /* in Pango's units, since their fractions add up */
    struct linea_box ink; /* from the left end of the baseline */
    int x, baseline;      /* once the block is placed */
    int drop;             /* of the true baseline from that pixel, in Pango's units */
};

struct block {
    PangoLayout *layout;
    PangoLayout *ending; /* the line with the ellipsis, or NULL */
    struct block_line *lines;
    int size, count, width, height;
};

/* Breaks lines only where the text does. False, with nothing to free, if one is too long for
 * Pango's arithmetic. */
bool block_shape(struct block *block, PangoContext *context, PangoFontDescription *face,
                 const char *text, int size);
void block_wrap(struct block *block, int width, PangoWrapMode mode);

/* Drops the lines below `height`, but never the first, and marks the loss with an ellipsis. */
void block_cut(struct block *block, int width, int height);

/* Gives each line its place, and returns the box around all the ink. */
struct linea_box block_place(struct block *block, struct linea_box box, enum linea_align align,
                             enum linea_valign valign);
void block_free(struct block *block);
