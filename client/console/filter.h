/* Turns what Linux programs print into what the VT52 understands. No I/O. */
#pragma once

#include "base/buffer.h"
#include "protocol/st/colour.h"

#include <locale.h>

enum { CONSOLE_COLOURS = 16, CSI_PARAMETERS = 32 };

/* A colour that a program asked for, kept as asked so that it can follow the palette. */
struct wish {
    enum { DEFAULT_COLOUR, PIXEL_VALUE, NEAREST_TO } kind;
    uint32_t value;
};

struct filter {
    enum { GROUND, ESCAPE, INTERMEDIATE, ARGUMENTS, CSI, STRING } state;
    uint8_t held[4]; /* a character or a VT52 sequence that is not yet whole */
    size_t held_length, string_length;
    int parameters[CSI_PARAMETERS], parameter_count;
    bool is_sub_parameter[CSI_PARAMETERS];
    uint8_t private_mark;

    struct wish fg, bg;
    bool colours_changed;
    uint32_t palette[CONSOLE_COLOURS];
    int colours;
    locale_t utf8;
};

void filter_init(struct filter *filter);
void filter_free(struct filter *filter);
void filter_set_palette(struct filter *filter, const uint32_t *palette, int colours);

/* Adds to `out` only whole characters and sequences, however the input is split. */
void filter_feed(struct filter *filter, const uint8_t *bytes, size_t length, struct buffer *out);

/* In ansi.c */

/* Acts on a whole CSI sequence. */
void ansi_perform(struct filter *filter, uint8_t final, struct buffer *out);

/* Saves the cursor's place, or goes back to it. */
void ansi_mark(bool go_back, struct buffer *out);

/* Tells the VT52 of the colours, if they have changed. */
void ansi_flush_colours(struct filter *filter, struct buffer *out);
