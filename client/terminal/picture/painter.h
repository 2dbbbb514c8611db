/* Brings the screen up to date with the view. It paints only the cells that have changed, and
 * scrolls by copying, so what other programs have drawn stays, and moves with the text. */
#pragma once

#include "client/terminal/glyphs/glyphs.h"
#include "client/terminal/picture/inks.h"
#include "client/terminal/picture/view.h"

/* All zero at first. */
struct painter {
    struct glyphs glyphs;
    struct inks inks;
    int columns, rows;
    int width, height;   /* of the screen, which may have pixels beyond the last cells */
    struct cell *shown;  /* what each cell was last painted as, and then one row to work in */
    int64_t shown_top;   /* the line at the top */
    bool shown_scrolled; /* back into the history */
    uint16_t *strip;     /* the pixels of a run of cells */
};

/* For a screen on which nothing has been painted yet. If this fails, nothing may be painted. */
bool painter_start(struct painter *painter, const struct screen_font *font, const struct grid *grid,
                   int width, int height);
void painter_free(struct painter *painter);

/* Empties the emulator's journal. */
void painter_paint(struct painter *painter, struct linea *linea, const struct view *view,
                   struct emulator *emulator);

/* Another program has painted over the cells. Its work stays until each of them is next written. */
void painter_give_way(struct painter *painter, struct emulator *emulator);
