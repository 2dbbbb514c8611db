#include "client/show/caption.h"

#include "client/cli/labels.h"

#include <stdlib.h>
#include <string.h>

enum { SMALLEST_TYPE = 12, LINES_IN_HEIGHT = 27, PLATE_ALPHA = 140 };

/* How far a pixel's centre lies in the round part at either end of `length`, in half pixels. */
static int into_corner(int at, int length, int radius)
{
    return max_int(2 * (radius - min_int(at, length - 1 - at)) - 1, 0);
}

static void draw_plate(struct layer plate, int radius)
{
    uint8_t *alpha = plate.pixels + 3;
    for (int y = 0; y < plate.area.height; y++) {
        for (int x = 0; x < plate.area.width; x++, alpha += 4) {
            int across = into_corner(x, plate.area.width, radius);
            int down = into_corner(y, plate.area.height, radius);
            /* Near the edge, this grows by 8 radii with each pixel inwards. */
            int inside = 4 * radius * (radius + 1) - across * across - down * down;
            *alpha = (uint8_t)clamp_int(PLATE_ALPHA * inside / (8 * radius), 0, PLATE_ALPHA);
        }
    }
}

/* Both are R, G, B, A. */
static void lay_on_clear(uint8_t *below, const uint8_t *above)
{
    int through = below[3] * (255 - above[3]) / 255, alpha = above[3] + through;
    for (int channel = 0; alpha && channel < 3; channel++)
        below[channel] = (uint8_t)((above[channel] * above[3] + below[channel] * through) / alpha);
    below[3] = (uint8_t)alpha;
}

static void draw_lettering(struct layer plate, const struct linea_lettering *lettering)
{
    struct area inked = {lettering->x, lettering->y, lettering->width, lettering->height};
    struct area both = area_overlap(inked, plate.area);
    for (int y = both.y; y < both.y + both.height; y++) {
        for (int x = both.x; x < both.x + both.width; x++) {
            uint8_t *pixel = plate.pixels + 4 * area_index(plate.area, x, y);
            size_t index = area_index(inked, x, y);
            lay_on_clear(pixel, (uint8_t[]){255, 255, 255, lettering->mask[index]});
            if (lettering->emoji)
                lay_on_clear(pixel, lettering->emoji + 4 * index);
        }
    }
}

bool caption_render(const char *text, struct area within, struct layer *caption,
                    struct problem *problem)
{
    *caption = (struct layer){0};
    if (!text[strspn(text, " \n")])
        return true;
    int size = max_int(min_int(within.width, within.height) / LINES_IN_HEIGHT, SMALLEST_TYPE);
    int margin = size * 2 / 3, side = size / 2, top = size / 4, width, height;
    struct linea_label label = {.text = text, .size = size};
    if (!labels_measure(&label, &width, &height, problem))
        return false;
    width = clamp_int(within.width - 2 * (margin + side), 1, max_int(width, 1));
    height = clamp_int(within.height - 2 * (margin + top), 1, max_int(height, 1));
    int x = within.x + margin + side, y = within.y + within.height - margin - top - height;
    label.box = (struct linea_box){x, y, x + width - 1, y + height - 1};

    struct linea_lettering lettering;
    if (!labels_render(&label, NULL, LINEA_EDGES_SMOOTH, &lettering, problem))
        return false;
    struct layer plate = {{x - side, y - top, width + 2 * side, height + 2 * top}};
    if (!(plate.pixels = calloc(area_pixel_count(plate.area), 4)))
        return refuse(problem, "out of memory");
    draw_plate(plate, size / 3);
    draw_lettering(plate, &lettering);
    *caption = plate;
    return true;
}
