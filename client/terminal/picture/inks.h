/* From the colours that a program asks for to those that the screen has, and that can be read. */
#pragma once

#include "client/terminal/emulator/cell.h"
#include "protocol/st/colour.h"

/* As canvas.h takes them. */
struct ink_pair {
    uint32_t ink, paper;
};

enum { KEPT_PAIRS = 251 }; /* a prime, so that every byte of a colour counts */

struct inks {
    bool true_colour;
    int count;
    uint32_t palette[PALETTE_SIZE];
    float luminances[PALETTE_SIZE];
    struct kept_pair {
        bool valid, is_block;
        uint32_t ink, paper, style;
        struct ink_pair pair;
    } kept[KEPT_PAIRS];
};

/* `inks` is all zero at first. Cheap if nothing has changed. */
void inks_use_palette(struct inks *inks, const uint32_t *palette, int count, bool true_colour);

struct ink_pair inks_for_cell(struct inks *inks, const struct cell *cell);
uint32_t inks_rgb(const struct inks *inks, uint32_t colour);
