/* Plain pixels, sent in strips. */
#include "protocol/image.h"
#include "client/lib/link.h"

#include <string.h>

#define AGREES(kind) (LINEA_##kind - (kind) == 0)
_Static_assert(AGREES(IMAGE_INDEX) && AGREES(IMAGE_MASK) && AGREES(IMAGE_RGB) && AGREES(IMAGE_RGBA),
               "the kind is sent as it is");

/* A strip stays in the cache on its way. The daemon draws the first few pixels in one turn. */
enum { STRIP_BYTES = 1 << 16, PIXELS_DRAWN_AT_ONCE = 1 << 14 };

/* Cuts one direction to what could be on any screen. Returns how many pixels were cut in front. */
static size_t crop(int *start, int *length)
{
    int64_t before = *start < 0 ? -(int64_t)*start : 0, left = *length - before;
    *start = clamp_int(*start, 0, LIMIT_SCREEN_SIDE);
    *length = min_int(left < 0 ? 0 : (int)left, LIMIT_SCREEN_SIDE - *start);
    return (size_t)before;
}

static int send_strips(struct linea *linea, int x, int y, struct linea_image image,
                       size_t row_length)
{
    enum { HEADER_SIZE = 2 * IMAGE_HEADER_WORDS };
    const int strip_rows = (int)(STRIP_BYTES / row_length);
    for (int row = 0; row < image.height;) {
        int rows = min_int(strip_rows, image.height - row);
        uint8_t *at = link_start(linea, OP_IMAGE, 0, HEADER_SIZE + (size_t)rows * row_length);
        if (!at)
            return -1;
        put_words(at, LIST_OF(int16_t, (int16_t)x, (int16_t)(y + row), (int16_t)image.width,
                              (int16_t)image.kind));
        for (at += HEADER_SIZE; rows; rows--, row++, at += row_length)
            memcpy(at, image.pixels + (size_t)row * image.stride, row_length);
    }
    return 0;
}

int linea_image(struct linea *linea, int x, int y, const struct linea_image *image)
{
    struct linea_image part = *image;
    if ((unsigned)part.kind >= IMAGE_KINDS)
        return fail(linea, "there is no image of kind %d", (int)part.kind);
    if (part.width < 0 || part.height < 0)
        return fail(linea, "an image cannot be %dx%d", part.width, part.height);
    size_t pixel_size = (size_t)image_pixel_bytes((enum image_kind)part.kind);
    if (!part.stride)
        part.stride = (size_t)part.width * pixel_size;
    if (part.stride / pixel_size < (size_t)part.width)
        return fail(linea, "a stride of %zu bytes is too short for %d pixels", part.stride,
                    part.width);
    size_t columns_cut = crop(&x, &part.width), rows_cut = crop(&y, &part.height);
    if (!part.width || !part.height)
        return linea->lost ? -1 : 0;
    if (!part.pixels)
        return fail(linea, "the image has no pixels");
    part.pixels += rows_cut * part.stride + columns_cut * pixel_size;

    bool held = part.width * part.height > PIXELS_DRAWN_AT_ONCE;
    if (held && linea_begin(linea) < 0)
        return -1;
    int result = send_strips(linea, x, y, part, (size_t)part.width * pixel_size);
    return held && linea_end(linea) < 0 ? -1 : result;
}
