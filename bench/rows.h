/* The work of x11perf's tests, done through liblinea: the same shapes in the same places, as many
 * to a request, and with the ink changing as often. */
#pragma once

#include <linea/client.h>

enum { WINDOW = 600 }; /* the side of x11perf's window */

struct row {
    const char *name;
    int objects; /* that one repetition draws */
    int size;
    void (*prepare)(struct linea *linea, const struct row *row);
    void (*repeat)(struct linea *linea, const struct row *row, long number);
};

/* Ends with a row that has no name. */
extern const struct row rows[];
