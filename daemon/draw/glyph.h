/* TextBlt: a glyph is scaled, thickened, skewed, outlined, rotated and lightened, in that order. */
#pragma once

#include "daemon/draw/bitmap.h"

struct text_effects {
    int style;        /* enum text_style */
    int weight, lean; /* pixels added by thickening and by skewing; not negative */
    bool monospaced;  /* thickening does not widen the cell */
    uint16_t lighten_mask, skew_mask;
    int quarter_turns; /* anticlockwise */
    bool scaled, scale_up;
    uint16_t scale_step;
};

/* Where a glyph goes. It depends on the glyph's size alone, so it can be checked before drawing. */
struct glyph_plan {
    int scaled_width, scaled_height;
    int thick_width;
    bool skews_in_place; /* rows are shifted as they are drawn, not in a buffer */
    int advance;
    uint16_t accumulator; /* XDDA before the glyph */
    struct box box;       /* of the result */
    struct box reach;     /* the same, plus rows that are shifted out of it */
    struct box clip;
};

/* `clip` is TOS's rectangle, which affects how skewed and lightened text looks. */
struct glyph_plan glyph_plan(const struct text_effects *effects, int width, int height, int x,
                             int y, uint16_t accumulator, struct box clip);

/* Whether drawing needs buffers as large as the glyph, however little of it shows. */
bool glyph_needs_buffers(const struct text_effects *effects);

/* Draws no pixel outside `bounds`. False if memory ran out. */
bool glyph_draw(const struct form *form, struct box bounds, const struct ink *ink,
                const struct text_effects *effects, const struct glyph_plan *plan,
                struct bitmap glyph);
