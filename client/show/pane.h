/* A part of the screen, composed here: a background, a picture that may be fading in, and a caption
 * over both. Each function marks what it changes, and pane_send() draws that. */
#pragma once

#include "client/formats/image.h"
#include "client/show/area.h"

enum { FULLY_FADED = 256 };

/* R, G, B, A for each pixel of the area. */
struct layer {
    struct area area;
    uint8_t *pixels;
};

/* All zero when it is not open. Its own pixels are R, G, B. */
struct pane {
    struct area area;
    uint8_t *background, *before, *after, *strip;
    int faded;                           /* from `before` to `after` */
    struct area picture, fading, unsent; /* what `after` covers, and where `before` differs */
    struct layer caption;
};

/* Starts from what the screen shows, which becomes the background too. Without `linea`, from black.
 */
bool pane_open(struct pane *pane, struct linea *linea, struct area area, struct problem *problem);
void pane_close(struct pane *pane);

/* The background there takes that colour, from the next picture on. */
void pane_set_paper(struct pane *pane, struct area area, uint32_t rgb);

/* The new picture starts with nothing of it showing. */
void pane_set_picture(struct pane *pane, struct layer picture);
void pane_fade(struct pane *pane, int faded);

/* The pane takes its pixels, and frees them. */
void pane_set_caption(struct pane *pane, struct layer caption);

/* Returns what liblinea does. */
int pane_send(struct pane *pane, struct linea *linea);
