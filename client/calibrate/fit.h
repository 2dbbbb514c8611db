/* The calibration that best explains some touches. */
#pragma once

#include "base/matrix.h"

#include <stdbool.h>

struct sample {
    struct place raw;    /* on the panel */
    struct place target; /* on the display */
};

/* By least squares. False if the touches lie on one line. */
bool fit_matrix(const struct sample *samples, int count, double matrix[MATRIX_SIZE]);

/* How far the worst touch lands from its target along x or y, as a fraction of the display. */
double fit_error(const struct sample *samples, int count, const double matrix[MATRIX_SIZE]);
