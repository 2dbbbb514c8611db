/* liblinea-label: text in any script and typeface. Link with `pkg-config --libs linea-label`.
 *
 * Unless said otherwise, a function returns 0, or -1 with the cause in linea_typesetter_error().
 * The library never prints. One thread may use a typesetter at a time. */
#ifndef LINEA_LABEL_H
#define LINEA_LABEL_H

#include <linea/client.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

enum {
    LINEA_LABEL_LARGEST_SIZE = 4096,
    LINEA_LABEL_LONGEST_TEXT = 16384, /* in bytes */
    LINEA_LABEL_LONGEST_RUN = 500000, /* characters times size */
};

/* START is the side on which each paragraph's script starts. */
enum linea_align { LINEA_ALIGN_START, LINEA_ALIGN_LEFT, LINEA_ALIGN_CENTRE, LINEA_ALIGN_RIGHT };
enum linea_valign { LINEA_VALIGN_TOP, LINEA_VALIGN_MIDDLE, LINEA_VALIGN_BOTTOM };

/* Opposite corners, both inside, each from -32768 to 32767. */
struct linea_box {
    int x1, y1, x2, y2;
};

/* Zero is the default of every member after the text. */
struct linea_label {
    struct linea_box box;
    const char *text; /* UTF-8, and never markup */
    const char *face; /* such as "DejaVu Sans Bold"; NULL is the system's sans */
    int size;         /* the em in pixels; 0 is the largest that fits the box */
    enum linea_align align;
    enum linea_valign valign;
    int on_paper;       /* non-zero fills the box with PAPER, shown in one step with the text */
    const char *fields; /* such as "COLOR=#ffb81c CLIP=0"; linea_label() sets these first */
};

/* Holds the open fonts, so keep one for many labels. */
struct linea_typesetter;

struct linea_typesetter *linea_typesetter_new(void);             /* NULL without memory */
void linea_typesetter_free(struct linea_typesetter *typesetter); /* takes NULL too */

/* These texts are the typesetter's, and last until its next call. */
const char *linea_typesetter_error(const struct linea_typesetter *typesetter);

/* The next warning, or NULL: an unknown face, or characters that no font has, and what to install.
 * A typesetter gives each only once. The label is drawn all the same. */
const char *linea_typesetter_warning(struct linea_typesetter *typesetter);

/* Draws in the connection's COLOR, obeys CLIP and LOGBASE, and changes no field but those that it
 * is given. It waits for the daemon, to learn the others. */
int linea_label(struct linea *linea, struct linea_typesetter *typesetter,
                const struct linea_label *label);

/* The smallest box that takes the text without wrapping. Needs a size, and reads no box. */
int linea_measure(struct linea_typesetter *typesetter, const struct linea_label *label, int *width,
                  int *height);

/* Drawing into memory, with no connection */

/* The part of a label that has ink, which may be 0 by 0. The pixels are packed, row after row. They
 * are the typesetter's, and last until it next renders or draws. */
struct linea_lettering {
    int x, y, width, height; /* in the coordinates of the box */
    int size;                /* the label's, or the one that was chosen */
    const uint8_t *mask;     /* a LINEA_IMAGE_MASK: how much ink covers each pixel */
    const uint8_t *emoji;    /* a LINEA_IMAGE_RGBA of the glyphs with their own colours, or NULL */
};

enum linea_edges { LINEA_EDGES_SMOOTH, LINEA_EDGES_SHARP /* the mask has only 0 and 255 */ };

/* Renders what lies both in the label's box and in `visible`, which may be NULL. */
int linea_render_label(struct linea_typesetter *typesetter, const struct linea_label *label,
                       const struct linea_box *visible, enum linea_edges edges,
                       struct linea_lettering *lettering);

/* SMOOTH if the palette has the shades between these two colours. All are 0xRRGGBB. */
enum linea_edges linea_edges_for_palette(const uint32_t *palette, int count, uint32_t ink,
                                         uint32_t background);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
#endif
