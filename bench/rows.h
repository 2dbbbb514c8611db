/* The work of x11perf's tests, done through liblinea: the same shapes in the same places, as many
 * to a request, and with the ink changing as often. */
#pragma once

#include <linea/client.h>

enum { WINDOW = 600 }; /* the side of x11perf's window */
enum { WHITE = 0, BLACK = 15 };

struct row {
    const char *name;
    int objects; /* that one repetition draws */
    int size;
    void (*prepare)(struct linea *linea, const struct row *row);
    void (*repeat)(struct linea *linea, const struct row *row, long number);
};

/* Each ends with a row that has no name. */
extern const struct row shape_rows[], raster_rows[];

/* A picture of x11perf's window, 1 where it is black, from which a row takes its glyphs or what it
 * copies. */
extern uint8_t material[WINDOW][WINDOW];
