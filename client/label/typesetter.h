/* The inside of a typesetter. */
#pragma once

#include "base/problem.h"
#include "client/label/block.h"
#include "client/label/warnings.h"

#include <linea/label.h>
#include <pango/pangocairo.h>

struct linea_typesetter {
    PangoContext *contexts[2]; /* by enum linea_edges */
    GHashTable *styles;        /* the faces and sizes that those have been asked for */
    struct problem error;
    struct warnings warnings;
    struct block block; /* of the last lettering, since a ticker sets one text again and again */
    char *block_key;    /* all that the block depends on; NULL if there is none */
    enum linea_edges edges; /* of the last label on a screen */
    uint8_t *mask, *emoji;  /* of the last lettering */
};

#define fail(typesetter, ...) (problem_set(&(typesetter)->error, __VA_ARGS__), -1)

/* Returns 0 if the label is valid. */
int typesetter_check(struct linea_typesetter *typesetter, const struct linea_label *label);

/* Pango never forgets a face or a size, so after many of them this starts it afresh. */
void typesetter_count_style(struct linea_typesetter *typesetter, const char *face, int size);

/* The label's face, with no size. Free it with pango_font_description_free(). */
PangoFontDescription *typesetter_face(struct linea_typesetter *typesetter,
                                      const struct linea_label *label);
