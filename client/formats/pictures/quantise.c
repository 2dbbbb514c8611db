/* From true colour to pixel values. */
#include "client/formats/image.h"

#include <libimagequant.h>
#include <stdlib.h>

static uint32_t blend(const uint8_t rgba[4], uint32_t behind)
{
    uint32_t rgb = 0;
    for (int channel = 0; channel < 3; channel++) {
        uint32_t under = behind >> (16 - 8 * channel) & 255;
        rgb = rgb << 8 | ((uint32_t)rgba[channel] * rgba[3] + under * (255U - rgba[3]) + 127) / 255;
    }
    return rgb;
}

static void take_values(struct image *image, uint8_t *values, int planes)
{
    free(image->picture.pixels);
    image->picture.pixels = values;
    image->picture.planes = planes;
}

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
    size_t count = (size_t)picture->width * (size_t)picture->height;
    if (picture->planes)
        return true;
    uint8_t *values = malloc(count);
    for (size_t i = 0; i < count; i++)
        put32(picture->pixels + 4 * i, blend(picture->pixels + 4 * i, 0xffffff) << 8 | 255);
    if (!values || (!index_exactly(picture, values, count) && !dither(picture, values, count))) {
        free(values);
        return refuse(problem, "out of memory");
    }
    take_values(image, values, 8);
    return true;
}

bool image_match(struct image *image, const struct linea_picture *screen, int x, int y,
                 struct problem *problem)
{
    enum { REMEMBERED = 4093 };
    int64_t known[REMEMBERED] = {0}; /* 1 plus a colour, above its nearest value */
    const struct linea_picture *picture = &image->picture;
    uint8_t *values = calloc((size_t)picture->width, (size_t)picture->height);
    if (!values)
        return refuse(problem, "out of memory");
    for (int row = max_int(-y, 0); row < min_int(picture->height, screen->height - y); row++) {
        for (int column = max_int(-x, 0); column < min_int(picture->width, screen->width - x);
             column++) {
            size_t index = (size_t)(row * picture->width + column);
            uint8_t rgba[4], behind = screen->pixels[(row + y) * screen->width + column + x];
            image_rgba(image, index, rgba);
            uint32_t rgb = blend(rgba, screen->palette[behind]);
            int64_t *entry = &known[rgb % REMEMBERED], key = (int64_t)rgb + 1;
            if (*entry >> 8 != key)
                *entry = key << 8 | colour_nearest(screen->palette, 1 << screen->planes, rgb);
            values[index] = rgba[3] ? (uint8_t)*entry : behind;
        }
    }
    take_values(image, values, screen->planes);
    return true;
}
