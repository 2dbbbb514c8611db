/* The groups under a row are unpacked to a byte for each pixel, changed, and packed again. */
#include "daemon/draw/image.h"
#include "protocol/quota.h"
#include "protocol/st/planar.h"

#include <stdlib.h>
#include <string.h>

struct dither *dither_new(void)
{
    struct dither *dither = NULL;
    return calloc(1, sizeof *dither + (LIMIT_SCREEN_SIDE + 1) * sizeof dither->errors[0]);
}

/* Not dithered, since specks would fray the edges of letters. */
static void lay_mask(uint8_t *values, const struct image_row *row, struct matcher *matcher, int ink)
{
    for (int x = 0; x < row->width; x++) {
        uint32_t cover = row->pixels[x];
        if (cover == 255)
            values[x] = (uint8_t)ink;
        else if (cover)
            values[x] = (uint8_t)matcher_nearest(
                matcher, blend_rgb(matcher->palette[values[x]], matcher->palette[ink], cover));
    }
}

/* Picks the entry for a colour plus the `error` that others left, and leaves its own there. */
static inline int dither_pixel(struct matcher *matcher, uint32_t rgb, int error[3])
{
    uint32_t wanted = 0;
    for (int i = 0; i < 3; i++) {
        error[i] = clamp_int((int)(rgb >> (16 - 8 * i) & 255) + ((error[i] + 8) >> 4), 0, 255);
        wanted = wanted << 8 | (uint32_t)error[i];
    }
    int index = matcher_nearest(matcher, coarse_colour(wanted)); /* it soon knows all of those */
    for (int i = 0; i < 3; i++)
        error[i] -= (int)(matcher->palette[index] >> (16 - 8 * i) & 255);
    return index;
}

/* Floyd and Steinberg's error diffusion. A colour of the palette takes and leaves no error. */
static void lay_colours(uint8_t *values, const struct image_row *row, struct matcher *matcher,
                        struct dither *dither)
{
    if (dither->x != row->x || dither->y != row->y || dither->width != row->width)
        memset(dither->errors, 0, (size_t)(row->width + 1) * sizeof dither->errors[0]);
    dither->x = row->x;
    dither->y = row->y + 1;
    dither->width = row->width;

    const int size = image_pixel_bytes(row->kind);
    const uint8_t *in = row->pixels;
    int previous[3] = {0}, below_previous[3] = {0};
    for (int x = 0; x < row->width; x++, in += size) {
        uint32_t cover = size == 4 ? in[3] : 255, rgb = get_rgb(in);
        if (cover < 255)
            rgb = blend_rgb(matcher->palette[values[x]], rgb, cover);
        int error[3] = {0}, index = cover ? matcher_exact(matcher, rgb) : values[x];
        if (index == NO_ENTRY) {
            for (int i = 0; i < 3; i++)
                error[i] = dither->errors[x + 1][i] + 7 * previous[i];
            index = dither_pixel(matcher, rgb, error);
        }
        values[x] = (uint8_t)index;
        for (int i = 0; i < 3; i++) {
            dither->errors[x][i] = (int16_t)(below_previous[i] + 3 * error[i]);
            below_previous[i] = previous[i] + 5 * error[i];
            previous[i] = error[i];
        }
    }
    for (int i = 0; i < 3; i++)
        dither->errors[row->width][i] = (int16_t)below_previous[i];
}

void image_row_planar(const struct form *form, const struct image_row *row,
                      struct quantiser quantiser, int ink)
{
    uint8_t values[LIMIT_SCREEN_SIDE], *first = values + (row->x & 15);
    uint8_t *groups = form_group(form, row->x, row->y);
    int width = ((row->x & 15) + row->width + 15) & ~15;
    if (row->kind == IMAGE_MASK || row->kind == IMAGE_RGBA) {
        planar_unpack(values, groups, width, form->planes);
    } else { /* only what lies beside the row stays */
        planar_unpack(values, groups, 16, form->planes);
        planar_unpack(values + width - 16, groups + row_bytes(width - 16, form->planes), 16,
                      form->planes);
    }
    if (row->kind == IMAGE_INDEX)
        memcpy(first, row->pixels, (size_t)row->width);
    else if (row->kind == IMAGE_MASK)
        lay_mask(first, row, quantiser.matcher, ink);
    else
        lay_colours(first, row, quantiser.matcher, quantiser.dither);
    planar_pack(groups, values, width, form->planes);
}
