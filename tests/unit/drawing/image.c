/* The request `image`. Dithering has no reference, so planes get colours that the palette has. */
#include "protocol/image.h"
#include "tests/unit/drawing/cases.h"

#include <stdio.h>

enum { WIDEST_IMAGE = 90, TALLEST_IMAGE = 9 };

static int blended(int under, int over, int cover)
{
    int result = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        int sum = (under >> shift & 255) * (255 - cover) + (over >> shift & 255) * cover;
        result |= (2 * sum + 255) / (2 * 255) << shift;
    }
    return result;
}

static int covered(int old, int cover)
{
    const uint32_t *palette = rig_machine()->screen.palette;
    int colours = colours_in(get(LINEA_PLANES)), ink = get(LINEA_COLOR) % colours;
    if (is_true_colour())
        return blended(old, colour(ink), cover);
    if (cover == 0 || cover == 255)
        return cover ? ink : old;
    return colour_nearest(palette, colours,
                          (uint32_t)blended((int)palette[old], (int)palette[ink], cover));
}

/* Chooses the bytes of a pixel, and returns the value that they leave over `old`. */
static int random_pixel(enum image_kind kind, uint8_t *bytes, int old)
{
    const uint32_t *palette = rig_machine()->screen.palette;
    int colours = colours_in(get(LINEA_PLANES)), index = between(0, colours - 1);
    int cover = one_in(2) ? between(0, 255) : 255 * between(0, 1);
    if (kind == IMAGE_INDEX || kind == IMAGE_MASK) {
        *bytes = (uint8_t)(kind == IMAGE_INDEX ? index : cover);
        return kind == IMAGE_INDEX ? colour(index) : covered(old, cover);
    }
    int rgb = is_true_colour() ? between(0, ALL_RGB) : (int)palette[index];
    if (kind == IMAGE_RGB || (cover && !is_true_colour()))
        cover = 255;
    put32(bytes, (uint32_t)rgb << 8 | (uint32_t)cover);
    if (is_true_colour())
        return blended(old, rgb, cover);
    return cover ? colour_nearest(palette, colours, (uint32_t)rgb) : old;
}

void case_image(void)
{
    uint8_t bytes[4 * WIDEST_IMAGE * TALLEST_IMAGE], *next = bytes;
    enum image_kind kind = between(0, IMAGE_KINDS - 1);
    struct point at = random_point();
    int width = between(1, WIDEST_IMAGE);
    int height = between(1, TALLEST_IMAGE);
    for (int y = at.y; y < at.y + height; y++) {
        for (int x = at.x; x < at.x + width; x++, next += image_pixel_bytes(kind)) {
            bool shows = box_has(clipped_bounds(), x, y);
            int value = random_pixel(kind, next, shows ? pixel(x, y) : 0);
            if (shows)
                plot(x, y, value);
        }
    }
    char start[48];
    snprintf(start, sizeof start, "image %d %d %d %s ", at.x, at.y, width, image_kind_names[kind]);
    request_with_bytes(start, bytes, (size_t)(next - bytes));
}
