/* What the reader of each picture format gives, and what they share. */
#pragma once

#include "client/formats/image.h"

/* How well the content and size of a file fit a format. */
enum likeness {
    UNLIKE,
    POSSIBLE,  /* enough only if the name has the format's extension */
    PLAUSIBLE, /* enough unless the name has another extension */
    CERTAIN,
    SIGNED, /* outweighs another format's CERTAIN with its name */
};

/* A reader of true colour scales as it goes. None turns the image upright. */
struct picture_format {
    const char *extension;
    enum likeness (*likeness)(struct file file);
    bool (*decode)(struct file file, struct room room, struct image *image,
                   struct problem *problem);
};

extern const struct picture_format degas_format, packed_degas_format, neochrome_format, gem_format,
    png_format, jpeg_format, tiff_format, pixbuf_format;

bool has_size_of_headerless_screen(struct file file);

/* Fills the palette from an ST's colour words. */
void image_set_st_palette(struct image *image, const uint8_t *words, int count);

/* Takes the orientation and the date from an EXIF block, which is laid out as a TIFF file. */
void exif_read(const uint8_t *tiff, size_t size, struct image *image);

static inline bool image_is_sideways(const struct image *image)
{
    return image->orientation >= 5;
}

bool image_turn_upright(struct image *image, struct problem *problem);

/* Gives an image in true colour 256 colours of its own, with dithering, over white. */
bool image_quantise(struct image *image, struct problem *problem);
