/* The way from a program's output to the emulator.
 *
 * libvterm's state layer can be crashed or hung by what a program prints, and lacks a few things
 * that TERM promises. So a second libvterm, of which only the parser is used, cuts the output into
 * text and sequences first, and each is passed on, mended or dropped. */
#pragma once

#include "client/terminal/emulator/emulator.h"

#include <locale.h>

struct intake {
    struct emulator *emulator;
    VTerm *parser;
    locale_t utf8;
    struct buffer bytes;
    size_t unfinished;       /* so many at their end are the start of a character */
    bool in_string;          /* an APC, PM or SOS, which version 0.1 takes for text */
    uint32_t last_character; /* to repeat */
    enum { OUTSIDE, AFTER_ESCAPE, IN_PARAMETERS } place;
    int separators;
    uint32_t ink_rgb, paper_rgb; /* the owner keeps these up, for the programs that ask */
};

/* It must stay where it is. */
bool intake_init(struct intake *intake, struct emulator *emulator);
void intake_free(struct intake *intake);

/* The output may be split anywhere. */
void intake_feed(struct intake *intake, const uint8_t *bytes, size_t length);
