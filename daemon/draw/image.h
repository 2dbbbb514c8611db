/* Plain pixels, laid on a form a row at a time. */
#pragma once

#include "daemon/draw/form.h"
#include "daemon/draw/matcher.h"
#include "protocol/image.h"

/* A row of an image, already clipped. */
struct image_row {
    enum image_kind kind;
    const uint8_t *pixels;
    int x, y, width;
};

/* Rounds as Pillow does. `cover` is 0 to 255. */
static inline uint32_t blend_rgb(uint32_t under, uint32_t over, uint32_t cover)
{
    const uint32_t ends = 0xff00ff; /* red and blue have room to be worked on together */
    uint32_t red_blue = (under & ends) * (255 - cover) + (over & ends) * cover + 0x800080;
    uint32_t green = (under >> 8 & 255) * (255 - cover) + (over >> 8 & 255) * cover + 0x80;
    return ((red_blue + (red_blue >> 8 & ends)) >> 8 & ends) | ((green + (green >> 8)) & 0xff00);
}

/* `ink` is the colour of a mask. */
void image_row_true_colour(const struct form *form, const struct image_row *row,
                           const uint32_t *palette, uint32_t ink);

/* What dithering hands down from one row to the next. It lasts between requests, so that the strips
 * of a picture join without a seam. */
struct dither {
    int x, y, width;     /* of the row that the errors are for */
    int16_t errors[][3]; /* in sixteenths; the first is for the pixel left of the row */
};

/* Room for a row of any screen, or NULL. free() it. */
struct dither *dither_new(void);

/* How colours become the pixel values of a planar form. */
struct quantiser {
    struct matcher *matcher; /* for all kinds but indexes */
    struct dither *dither;   /* for RGB and RGBA */
};

/* `ink` is the pixel value of a mask. */
void image_row_planar(const struct form *form, const struct image_row *row,
                      struct quantiser quantiser, int ink);
