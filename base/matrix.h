/* Affine maps in libinput's form: the top two rows of a 3x3 matrix. */
#pragma once

enum { MATRIX_SIZE = 6 };

/* In fractions of a width and a height. */
struct place {
    double x, y;
};

static inline struct place matrix_apply(const double matrix[MATRIX_SIZE], struct place place)
{
    return (struct place){matrix[0] * place.x + matrix[1] * place.y + matrix[2],
                          matrix[3] * place.x + matrix[4] * place.y + matrix[5]};
}

static inline double clamp_double(double value, double low, double high)
{
    return value < low ? low : value < high ? value : high;
}
