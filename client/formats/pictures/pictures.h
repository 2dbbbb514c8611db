/* Reading and writing picture files. */
#pragma once

#include "base/buffer.h"
#include "client/formats/image.h"

/* Tells the format and decodes it: upright, in sRGB, and scaled for the room. It has planes if the
 * room needs a palette, or if it came with one and FIT_SHRINK leaves it alone. */
bool image_decode(struct file file, struct room room, struct image *image, struct problem *problem);

/* A picture in TRUE_COLOUR has three bytes a pixel: R, G, B. */
bool png_encode(const struct linea_picture *picture, struct buffer *out, struct problem *problem);

/* The picture must be in one of the ST's modes. */
void degas_encode(const struct linea_picture *picture, bool compressed, struct buffer *out);
