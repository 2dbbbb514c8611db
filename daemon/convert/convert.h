/* The screen's pixels to a display's. The display's memory is only ever written, and in order,
 * because on a Pi it is not cached. */
#pragma once

#include "daemon/convert/layout.h"
#include "daemon/convert/scene.h"

struct pixel_format {
    int bytes; /* 2 or 4 */
    struct {
        int shift, bits;
    } red, green, blue;
    uint32_t opaque; /* the bits of an alpha channel */
};

extern const struct pixel_format xrgb8888, rgb565;

struct surface {
    uint8_t *pixels;
    ptrdiff_t pitch;
};

struct converter {
    const struct kernels *kernels;
    struct layout layout;
    struct pixel_format format;
    uint32_t palette[PALETTE_SIZE];
    int32_t *map;     /* for each column of the picture on the display, its source */
    void *band;       /* pixels as read: one row, or the same few columns of many */
    void *turned;     /* lines of them in the display's direction */
    uint32_t *line;   /* one line in colour, by its place in the picture */
    uint32_t *scaled; /* the same at the display's scale */
};

/* False if memory ran out. The converter must be zero or in use. */
bool converter_prepare(struct converter *converter, const struct layout *layout,
                       const struct pixel_format *format);
void converter_free(struct converter *converter);
void converter_set_palette(struct converter *converter, const struct screen *screen);

/* `box` is in the picture's pixels, and within it. */
void convert_box(const struct converter *converter, const struct scene *scene, struct box box,
                 struct surface surface);

/* Paints all of the surface that the picture does not cover. */
void convert_border(const struct converter *converter, uint32_t rgb, struct surface surface);
