#include "client/show/placing.h"

#include <stdlib.h>
#include <string.h>

static bool expand_palette(struct image *image, struct problem *problem)
{
    struct image expanded = *image;
    if (!image_allocate(&expanded, image->picture.width, image->picture.height, 0, problem))
        return false;
    for (size_t i = 0; i < image_pixel_count(image); i++)
        image_rgba(image, i, expanded.picture.pixels + 4 * i);
    image_free(image);
    *image = expanded;
    return true;
}

/* Changes nothing if there are more colours than a drawing has. */
static void match_few_colours(struct image *image, const uint32_t *palette, int palette_size)
{
    enum { FEW = 16 };
    uint32_t seen[FEW], nearest[FEW];
    int count = 0;
    uint8_t *pixels = image->picture.pixels, *end = pixels + image_byte_count(image);
    for (const uint8_t *pixel = pixels; pixel < end; pixel += 4) {
        int place = 0;
        while (place < count && seen[place] != get_rgb(pixel))
            place++;
        if (place < count || !pixel[3])
            continue;
        if (count == FEW)
            return;
        seen[count] = get_rgb(pixel);
        nearest[count++] = palette[colour_nearest(palette, palette_size, get_rgb(pixel))];
    }
    for (uint8_t *pixel = pixels; pixel < end; pixel += 4) {
        uint32_t rgb = get_rgb(pixel);
        for (int place = 0; place < count; place++)
            if (seen[place] == rgb)
                put_rgb(pixel, nearest[place]);
    }
}

static bool match_drawing(struct linea *linea, struct image *image, struct problem *problem)
{
    uint32_t palette[PALETTE_SIZE], *own = image->picture.palette;
    int size = linea_get_palette(linea, palette);
    if (size < 0)
        return refuse(problem, "%s", linea_error(linea));
    if (!image->picture.planes)
        match_few_colours(image, palette, size);
    for (int i = 0; image->picture.planes && i < PALETTE_SIZE; i++)
        own[i] = palette[colour_nearest(palette, size, own[i])];
    return true;
}

bool placing_prepare(struct linea *linea, const struct layout *layout, struct image *image,
                     struct layer *layer, struct problem *problem)
{
    bool matched = layout->room.fit == FIT_SHRINK && layout->mode.planes != TRUE_COLOUR;
    if ((matched && !match_drawing(linea, image, problem)) ||
        (image->picture.planes && !expand_palette(image, problem)))
        return false;
    *layer = (struct layer){layout_place(layout, image), image->picture.pixels};
    return true;
}

int placing_draw(struct linea *linea, struct layer layer)
{
    struct area area = layer.area;
    return linea_image(
        linea, area.x, area.y,
        &(struct linea_image){LINEA_IMAGE_RGBA, area.width, area.height, 0, layer.pixels});
}

/* `colour` is that of the margins read so far, or -1. */
static bool is_plain(struct linea *linea, struct area area, int32_t *colour)
{
    if (area_is_empty(area))
        return true;
    size_t size = 3 * area_pixel_count(area);
    uint8_t *rgb = malloc(size);
    bool plain = rgb && linea_read_rgb(linea, area.x, area.y, area.width, area.height, rgb) == 0 &&
                 memcmp(rgb, rgb + 3, size - 3) == 0 &&
                 (*colour < 0 || *colour == (int32_t)get_rgb(rgb));
    if (plain)
        *colour = (int32_t)get_rgb(rgb);
    free(rgb);
    return plain;
}

bool has_plain_margins(struct linea *linea, struct mode mode, struct area area)
{
    int right = area.x + area.width, bottom = area.y + area.height;
    const struct area margins[] = {{0, 0, mode.width, area.y},
                                   {0, bottom, mode.width, mode.height - bottom},
                                   {0, area.y, area.x, area.height},
                                   {right, area.y, mode.width - right, area.height}};
    int32_t colour = -1;
    for (size_t i = 0; i < COUNT_OF(margins); i++)
        if (!is_plain(linea, margins[i], &colour))
            return false;
    return true;
}
