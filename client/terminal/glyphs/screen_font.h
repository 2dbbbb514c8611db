/* A copy of the font that the daemon's console has. It gives the terminal its cell. */
#pragma once

#include "base/buffer.h"
#include "client/terminal/glyphs/shape.h"

#include <linea/client.h>

struct screen_font {
    int width, height;
    int baseline; /* the last row of a capital */
    int thicken, underline, skew_mask;
    int first, last, pitch;
    bool has_thick_stems;
    struct buffer offsets, form; /* as the ST has them */
};

/* `font` is all zero, or an earlier one. False if the daemon is lost or memory runs out. */
bool screen_font_read(struct screen_font *font, struct linea *linea);
void screen_font_free(struct screen_font *font);

/* False if it lacks the character. */
bool screen_font_draw(const struct screen_font *font, struct shape shape, uint32_t character);
