#include "client/show/pane.h"

#include <stdlib.h>
#include <string.h>

enum { RGB = 3, RGBA = 4, STRIP_ROWS = 8 };

bool pane_open(struct pane *pane, struct linea *linea, struct area area, struct problem *problem)
{
    size_t size = RGB * area_pixel_count(area);
    *pane = (struct pane){
        .area = area,
        .background = malloc(size),
        .before = malloc(size),
        .after = calloc(size, 1),
        .strip = malloc((size_t)RGB * STRIP_ROWS * (size_t)area.width),
        .faded = FULLY_FADED,
    };
    if (!pane->background || !pane->before || !pane->after || !pane->strip) {
        pane_close(pane);
        return refuse(problem, "out of memory");
    }
    if (linea && linea_read_rgb(linea, area.x, area.y, area.width, area.height, pane->after) < 0) {
        pane_close(pane);
        return refuse(problem, "%s", linea_error(linea));
    }
    memcpy(pane->background, pane->after, size);
    return true;
}

void pane_close(struct pane *pane)
{
    free(pane->background);
    free(pane->before);
    free(pane->after);
    free(pane->strip);
    free(pane->caption.pixels);
    *pane = (struct pane){0};
}

void pane_set_paper(struct pane *pane, struct area area, uint32_t rgb)
{
    area = area_overlap(area, pane->area);
    for (int y = area.y; y < area.y + area.height; y++)
        for (int x = area.x; x < area.x + area.width; x++)
            put_rgb(pane->background + RGB * area_index(pane->area, x, y), rgb);
    pane->picture = area_around(pane->picture, area);
}

/* `pixels` are those of `area`. */
static void lay_layer(uint8_t *pixels, struct area area, struct layer layer)
{
    struct area both = area_overlap(area, layer.area);
    for (int y = both.y; y < both.y + both.height; y++) {
        uint8_t *out = pixels + RGB * area_index(area, both.x, y);
        const uint8_t *in = layer.pixels + RGBA * area_index(layer.area, both.x, y);
        for (int x = 0; x < both.width; x++, out += RGB, in += RGBA) {
            if (in[3] == 255)
                memcpy(out, in, RGB);
            else
                lay_over(out, in);
        }
    }
}

void pane_set_picture(struct pane *pane, struct layer picture)
{
    pane_fade(pane, FULLY_FADED);
    uint8_t *spare = pane->before;
    pane->before = pane->after;
    pane->after = memcpy(spare, pane->background, RGB * area_pixel_count(pane->area));
    lay_layer(pane->after, pane->area, picture);
    struct area covered = area_overlap(picture.area, pane->area);
    pane->fading = area_around(pane->picture, covered);
    pane->picture = covered;
    pane->faded = 0;
}

void pane_fade(struct pane *pane, int faded)
{
    if (faded != pane->faded)
        pane->unsent = area_around(pane->unsent, pane->fading);
    pane->faded = faded;
}

void pane_set_caption(struct pane *pane, struct layer caption)
{
    pane->unsent = area_around(pane->unsent, area_around(pane->caption.area, caption.area));
    free(pane->caption.pixels);
    pane->caption = caption;
}

/* The sum fits 16 bits, so that the compiler can do many at once. */
static void mix(uint8_t *restrict out, const uint8_t *before, const uint8_t *after, size_t size,
                uint16_t faded)
{
    uint16_t left = FULLY_FADED - faded;
    for (size_t i = 0; i < size; i++)
        out[i] = (uint8_t)((uint16_t)(before[i] * left + after[i] * faded + FULLY_FADED / 2) /
                           FULLY_FADED);
}

static void compose_strip(struct pane *pane, struct area strip)
{
    size_t row_size = RGB * (size_t)strip.width;
    for (int row = 0; row < strip.height; row++) {
        size_t start = RGB * area_index(pane->area, strip.x, strip.y + row);
        uint8_t *out = pane->strip + (size_t)row * row_size;
        if (pane->faded == FULLY_FADED)
            memcpy(out, pane->after + start, row_size);
        else
            mix(out, pane->before + start, pane->after + start, row_size, (uint16_t)pane->faded);
    }
    lay_layer(pane->strip, strip, pane->caption);
}

int pane_send(struct pane *pane, struct linea *linea)
{
    struct area unsent = area_overlap(pane->unsent, pane->area);
    pane->unsent = (struct area){0};
    if (area_is_empty(unsent))
        return 0;
    int result = linea_begin(linea);
    for (int y = unsent.y; result == 0 && y < unsent.y + unsent.height; y += STRIP_ROWS) {
        struct area strip =
            area_overlap(unsent, (struct area){unsent.x, y, unsent.width, STRIP_ROWS});
        compose_strip(pane, strip);
        result = linea_image(
            linea, strip.x, strip.y,
            &(struct linea_image){LINEA_IMAGE_RGB, strip.width, strip.height, 0, pane->strip});
    }
    return linea_end(linea) < 0 ? -1 : result;
}
