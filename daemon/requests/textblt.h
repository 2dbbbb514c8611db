/* What $A008 and the whole shape `text` share. */
#pragma once

#include "daemon/draw/glyph.h"
#include "daemon/requests/canvas.h"

struct text_pen {
    int x, y;             /* DESTX, DESTY */
    uint16_t accumulator; /* XDDA */
};

struct typesetter {
    struct canvas canvas;
    struct text_effects effects;
    struct ink ink;
    struct box clip; /* TOS's: the clip rectangle, or everything */
    struct text_pen pen;
};

/* Reads the TextBlt variables. */
bool typesetter_open(struct call *call, struct typesetter *setter);

/* Plans a glyph at the present place, and moves on past it. */
struct glyph_plan typesetter_advance(struct typesetter *setter, const struct bitmap *glyph);

/* What drawing a glyph with effects costs, in pixels. */
int64_t glyph_work(const struct bitmap *glyph, const struct glyph_plan *plan);

/* Adds the work of drawing a glyph to `total`, and refuses once that is too much for a request. */
bool typesetter_count_work(struct call *call, const struct typesetter *setter,
                           const struct bitmap *glyph, const struct glyph_plan *plan,
                           int64_t *total);

bool typesetter_draw(struct call *call, const struct typesetter *setter, struct box bounds,
                     const struct bitmap *glyph, const struct glyph_plan *plan);
