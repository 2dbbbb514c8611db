/* What the primitives draw into. */
#pragma once

#include "daemon/draw/box.h"
#include "protocol/mode.h"

/* The primitives work on 16 bytes at a time, so they read and rewrite, unchanged, a few bytes
 * beside what they draw. All memory that they are given needs this much to spare at both ends. */
enum { FORM_SLACK = 64 };

/* Zeroed memory with that slack, or NULL. */
uint8_t *form_memory_new(size_t size);
void form_memory_free(uint8_t *memory);

/* 1, 2, 4 or 8 planes, interleaved in big-endian words; or TRUE_COLOUR. */
struct form {
    uint8_t *base;
    ptrdiff_t pitch;
    int planes;
};

/* The word of plane 0 that holds the pixel; those of the other planes follow it. */
static inline uint8_t *form_group(const struct form *form, int x, int y)
{
    return form->base + y * form->pitch + (ptrdiff_t)(x >> 4) * 2 * form->planes;
}

static inline bool form_is_true_colour(const struct form *form)
{
    return form->planes == TRUE_COLOUR;
}

/* The four bytes of a pixel in true colour. */
static inline uint8_t *form_rgb(const struct form *form, int x, int y)
{
    return form->base + y * form->pitch + (ptrdiff_t)x * TRUE_COLOUR_BYTES;
}

/* Its bits of all planes, or 0xRRGGBB. */
unsigned form_pixel(const struct form *form, int x, int y);
