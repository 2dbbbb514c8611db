/* The kinds of pixel that `image` takes. */
#pragma once

#include "base/names.h"
#include "base/problem.h"

/* These are numbers on the wire. */
enum image_kind { IMAGE_INDEX, IMAGE_MASK, IMAGE_RGB, IMAGE_RGBA, IMAGE_KINDS };

/* The words that come before the pixels. */
enum { IMAGE_X, IMAGE_Y, IMAGE_WIDTH, IMAGE_KIND, IMAGE_HEADER_WORDS };

extern const char *const image_kind_names[IMAGE_KINDS];

static inline int image_pixel_bytes(enum image_kind kind)
{
    return kind == IMAGE_RGBA ? 4 : kind == IMAGE_RGB ? 3 : 1;
}

bool image_kind_find(struct slice name, enum image_kind *found, struct problem *problem);
