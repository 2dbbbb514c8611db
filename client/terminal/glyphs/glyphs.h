/* The pixels of any cell: drawn, from the screen's font or from an installed one. */
#pragma once

#include "client/terminal/emulator/cell.h"
#include "client/terminal/glyphs/screen_font.h"

/* All zero at first. */
struct glyphs {
    const struct screen_font *font;
    struct installed_fonts *installed; /* opened when first needed */
    bool tried_installed, warned;
    struct cell *kept; /* the characters last drawn, each at a place that its text gives */
    uint64_t *kept_rows;
};

/* Again whenever the font changes. It must outlast its use here. */
bool glyphs_use_font(struct glyphs *glyphs, const struct screen_font *font);
void glyphs_free(struct glyphs *glyphs);

/* The rows of the cell's character, or of its half of one, with no effects. They last until the
 * next call. */
const uint64_t *glyphs_plain(struct glyphs *glyphs, const struct cell *cell);
