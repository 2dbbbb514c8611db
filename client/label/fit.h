/* Choosing a size for a label that has none. */
#pragma once

#include <linea/label.h>
#include <pango/pango.h>

/* The largest at which the text fits the box with no word broken, down to the smallest that can be
 * read. */
int largest_size(PangoContext *context, PangoFontDescription *face, const char *text,
                 struct linea_box box);
