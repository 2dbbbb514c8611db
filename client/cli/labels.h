/* The functions of <linea/label.h>, for the commands of `linea`. The library is loaded at the first
 * call, and its warnings are logged. */
#pragma once

#include "base/problem.h"

#include <linea/label.h>

bool labels_draw(struct linea *linea, const struct linea_label *label, struct problem *problem);
bool labels_measure(const struct linea_label *label, int *width, int *height,
                    struct problem *problem);
bool labels_render(const struct linea_label *label, const struct linea_box *visible,
                   enum linea_edges edges, struct linea_lettering *lettering,
                   struct problem *problem);
