/* From true colour to pixel values. */
#include "client/formats/pictures/readers.h"

#include <libimagequant.h>
#include <stdlib.h>
#include <string.h>

/* A drawing with few colours keeps them exactly. False if there are too many. */
static bool index_exactly(struct linea_picture *picture, uint8_t *values, size_t count)
{
    int colours = 0, value = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t rgb = get_rgb(picture->pixels + 4 * i);
        if (!colours || picture->palette[value] != rgb)
            for (value = 0; value < colours && picture->palette[value] != rgb;)
                value++;
        if (value == PALETTE_SIZE)
            return false;
        colours += value == colours;
        picture->palette[value] = rgb;
        values[i] = (uint8_t)value;
    }
    return true;
}

static bool dither(struct linea_picture *picture, uint8_t *values, size_t count)
{
    liq_attr *settings = liq_attr_create();
    liq_image *source = settings ? liq_image_create_rgba(settings, picture->pixels, picture->width,
                                                         picture->height, 0)
                                 : NULL;
    liq_result *result = NULL;
    bool done = source && liq_image_quantize(source, settings, &result) == LIQ_OK &&
                liq_set_dithering_level(result, 1) == LIQ_OK &&
                liq_write_remapped_image(result, source, values, count) == LIQ_OK;
    const liq_palette *palette = done ? liq_get_palette(result) : NULL;
    for (size_t i = 0; palette && i < palette->count; i++)
        picture->palette[i] = (uint32_t)(palette->entries[i].r << 16 | palette->entries[i].g << 8 |
                                         palette->entries[i].b);
    if (result)
        liq_result_destroy(result);
    if (source)
        liq_image_destroy(source);
    if (settings)
        liq_attr_destroy(settings);
    return done;
}

bool image_quantise(struct image *image, struct problem *problem)
{
    struct linea_picture *picture = &image->picture;
    size_t count = image_pixel_count(image);
    if (picture->planes)
        return true;
    uint8_t *values = malloc(count);
    for (size_t i = 0; i < count; i++) {
        uint8_t opaque[4] = {255, 255, 255, 255};
        lay_over(opaque, picture->pixels + 4 * i);
        memcpy(picture->pixels + 4 * i, opaque, sizeof opaque);
    }
    if (!values || (!index_exactly(picture, values, count) && !dither(picture, values, count))) {
        free(values);
        return refuse(problem, "out of memory");
    }
    free(picture->pixels);
    picture->pixels = values;
    picture->planes = 8;
    return true;
}
