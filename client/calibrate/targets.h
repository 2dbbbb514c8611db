/* The screen during a calibration. */
#pragma once

#include "base/matrix.h"
#include "base/problem.h"

#include <linea/client.h>

enum { TARGET_COUNT = 5 };

struct targets {
    struct linea *linea;
    int width, height, planes;
    double placement[MATRIX_SIZE]; /* from the picture to the display */
    struct linea_picture covered;  /* in true colour, three bytes for each pixel */
};

/* Set `linea` first, and zero the rest. Keeps what is on the screen. */
bool targets_open(struct targets *targets, struct problem *problem);

/* Puts it back, unless the mode has changed. */
void targets_close(struct targets *targets);

struct linea_point target_pixel(const struct targets *targets, int number);
bool targets_show(const struct targets *targets, int number, const char *words,
                  struct problem *problem);

/* Where on the display the middle of a pixel is. */
struct place targets_on_display(const struct targets *targets, int x, int y);
