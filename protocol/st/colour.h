/* Colours as 0xRRGGBB: their names, the ST's colour words, and the palettes of a boot. */
#pragma once

#include "base/names.h"
#include "base/problem.h"

enum { PALETTE_SIZE = 256, STE_BITS = 0x888 };

/* With `ste`, each channel has a fourth and lowest bit above the other three. */
uint32_t colour_from_st(uint16_t word, bool ste);
uint16_t colour_to_st(uint32_t rgb, bool ste);

/* For a palette entry: what colour_by_name() takes, six hex digits, or a colour word of three. */
bool colour_parse(struct slice word, uint32_t *rgb, struct problem *problem);

/* A name such as "red", or #rrggbb. */
bool colour_by_name(struct slice name, uint32_t *rgb, struct problem *problem);

/* Whether the word is exactly `digits` hex digits, and their value if so. */
bool parse_hex_digits(struct slice word, size_t digits, uint32_t *value);

/* Refuses what looks like RGB without its #, such as 000080 or 0xff8800, and shows the right form.
 */
bool colour_check_unambiguous(const char *field, struct slice word, struct problem *problem);

/* The first of the entries that are nearest to `rgb`. */
int colour_nearest(const uint32_t *palette, int count, uint32_t rgb);

/* Fills all 256 entries; those that the planes cannot reach are black. */
void colour_boot_palette(uint32_t palette[PALETTE_SIZE], int planes);

/* On the wire and in files, a colour is three bytes. */
static inline uint32_t get_rgb(const uint8_t *at)
{
    return (uint32_t)at[0] << 16 | get16(at + 1);
}

static inline void put_rgb(uint8_t *at, uint32_t rgb)
{
    at[0] = (uint8_t)(rgb >> 16);
    put16(at + 1, rgb);
}
