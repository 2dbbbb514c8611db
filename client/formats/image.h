/* Picture files, decoded. */
#pragma once

#include "base/buffer.h"
#include "base/problem.h"
#include "protocol/mode.h"
#include "protocol/st/colour.h"

#include <linea/client.h>

enum { LIMIT_FILE = 128 << 20, LIMIT_IMAGE_SIDE = 32767, LIMIT_IMAGE_PIXELS = 1 << 26 };

struct file {
    const uint8_t *bytes;
    size_t size;
    const char *name;
};

/* In any letter case. A '?' in `extension` stands for any character. */
bool name_has_extension(const char *name, const char *extension);
bool name_is_of_picture(const char *name);

struct size {
    int width, height;
};

/* With planes, `picture` has a value for each pixel. With none, it has four bytes: R, G, B, A. */
struct image {
    struct linea_picture picture;
    uint8_t clearness[PALETTE_SIZE]; /* of each value: 255 less its alpha */
    int orientation;                 /* EXIF's, from 1; or 0 */
};

/* Tells the format, decodes it, and turns it upright. An image in true colour, or one too large for
 * any mode, is also reduced to fit `room`. */
bool image_decode(struct file file, struct size room, struct image *image, struct problem *problem);
void image_free(struct image *image);

/* Gives an image in true colour 256 colours of its own, with dithering, over white. */
bool image_quantise(struct image *image, struct problem *problem);

/* Maps the image to the nearest colours of `screen`, which shows through where it is clear. */
bool image_match(struct image *image, const struct linea_picture *screen, int x, int y,
                 struct problem *problem);

bool png_encode(const struct linea_picture *picture, struct buffer *out, struct problem *problem);

/* The picture must be in one of the ST's modes. */
void degas_encode(const struct linea_picture *picture, bool compressed, struct buffer *out);

/* For the decoders */

enum likeness { UNLIKE, HEADER_FITS, ALL_FITS = 3, SIGNED = 5 }; /* a fitting name adds 1 */

struct picture_format {
    const char *extension;
    enum likeness (*likeness)(struct file file);
    bool (*decode)(struct file file, struct size room, struct image *image,
                   struct problem *problem);
};

extern const struct picture_format degas_format, packed_degas_format, neochrome_format, gem_format,
    png_format, jpeg_format;

/* Checks the size, and makes room for the pixels. */
bool image_allocate(struct image *image, int64_t width, int64_t height, int planes,
                    struct problem *problem);

/* Fills the palette from an ST's colour words. */
void image_set_st_palette(struct image *image, const uint8_t *words, int count);

/* From the TIFF structure of an EXIF block. */
int exif_orientation(const uint8_t *tiff, size_t size);

bool image_turn_upright(struct image *image, struct problem *problem);
bool image_reduce(struct image *image, struct size room, struct problem *problem);

/* Pixel `index` as R, G, B, A, whatever the image's depth. */
void image_rgba(const struct image *image, size_t index, uint8_t rgba[4]);
