/* Screen modes and their names. */
#pragma once

#include "base/names.h"
#include "base/problem.h"

/* The depth, counted as planes, in which a pixel is the four bytes 00 RR GG BB. */
enum { TRUE_COLOUR = 32, TRUE_COLOUR_BYTES = 4, ALL_RGB = 0xffffff };

struct mode {
    int width, height, planes;
};

/* The numbers are those of TOS's Getrez. */
enum { ST_LOW, ST_MEDIUM, ST_HIGH, ST_MODES, NOT_ST = -1 };

extern const struct mode st_modes[ST_MODES];
extern const char *const st_mode_names[ST_MODES];

bool mode_equal(struct mode a, struct mode b);
int mode_st_number(struct mode mode);
bool mode_check(struct mode mode, struct problem *problem);

/* `native` is the mode that the name "native" stands for, and "nativexPLANES" takes its size. */
bool mode_parse(struct slice name, struct mode native, struct mode *mode, struct problem *problem);

/* Reads exactly `count` numbers with an x between them, as in 640x400x4. */
bool parse_dimensions(struct slice text, int *numbers, int count);

/* How many times as tall as wide a pixel is shown. */
static inline int mode_pixel_height(struct mode mode)
{
    return mode_st_number(mode) == ST_MEDIUM ? 2 : 1;
}

/* Bytes in a row. Only planes are padded, to a group of 16 pixels. */
static inline int mode_pitch(struct mode mode)
{
    return mode.planes == TRUE_COLOUR ? TRUE_COLOUR_BYTES * mode.width
                                      : row_bytes(mode.width, mode.planes);
}

/* Entries in the palette of that depth. */
static inline int colours_in(int planes)
{
    return 1 << min_int(planes, 8);
}

static inline bool is_planar_depth(int planes)
{
    return planes == 1 || planes == 2 || planes == 4 || planes == 8;
}

static inline size_t mode_bytes(struct mode mode)
{
    return (size_t)mode_pitch(mode) * (size_t)mode.height;
}
