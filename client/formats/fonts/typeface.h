/* Font files, decoded into the Atari character set. */
#pragma once

#include "base/buffer.h"
#include "client/formats/image.h"

enum { CHARACTERS = 256 };

/* `font` points into the rest. */
struct typeface {
    struct linea_font font;
    uint16_t offsets[CHARACTERS + 1];
    uint8_t *form;
    struct problem warning; /* what was left out, or "" */
};

/* `pixels` is the size for a scalable font, or 0. */
bool typeface_decode(struct file file, int pixels, struct typeface *typeface,
                     struct problem *problem);
void typeface_free(struct typeface *typeface);

/* For the decoders */

bool is_gdos(struct file file);
bool gdos_decode(struct file file, struct typeface *typeface, struct problem *problem);
bool is_psf(struct file file);
bool psf_decode(struct file file, struct typeface *typeface, struct problem *problem);
bool is_raw_font(struct file file);
bool raw_font_decode(struct file file, struct typeface *typeface, struct problem *problem);
bool freetype_decode(struct file file, int pixels, struct typeface *typeface,
                     struct problem *problem);

/* Whether glyphs of these widths fit the offset table and the daemon's RAM. */
bool typeface_fits(const int widths[CHARACTERS], int height);

/* Makes a blank form for such glyphs, with measures that suit it. `top` is the baseline's row. */
bool typeface_allocate(struct typeface *typeface, const int widths[CHARACTERS], int height, int top,
                       struct problem *problem);

/* Copies rows of bits to x, y in a character's cell, leaving out what lies beyond it. */
void typeface_draw(struct typeface *typeface, int code, int x, int y, const uint8_t *bits,
                   int pitch, struct size size);
