#include "client/calibrate/fit.h"

#include <math.h>

static struct sample mean_of(const struct sample *samples, int count)
{
    struct sample mean = {0};
    for (int i = 0; i < count; i++) {
        mean.raw.x += samples[i].raw.x / count;
        mean.raw.y += samples[i].raw.y / count;
        mean.target.x += samples[i].target.x / count;
        mean.target.y += samples[i].target.y / count;
    }
    return mean;
}

/* About the means, each row of the matrix is two equations in two unknowns. */
static bool fit_row(const struct sample *samples, int count, bool for_y, double row[3])
{
    struct sample mean = mean_of(samples, count);
    double mean_target = for_y ? mean.target.y : mean.target.x;
    double xx = 0, xy = 0, yy = 0, xt = 0, yt = 0;
    for (int i = 0; i < count; i++) {
        double x = samples[i].raw.x - mean.raw.x, y = samples[i].raw.y - mean.raw.y;
        double target = (for_y ? samples[i].target.y : samples[i].target.x) - mean_target;
        xx += x * x;
        xy += x * y;
        yy += y * y;
        xt += x * target;
        yt += y * target;
    }
    double determinant = xx * yy - xy * xy;
    if (determinant <= 1e-4 * (xx + yy) * (xx + yy))
        return false;
    row[0] = (xt * yy - yt * xy) / determinant;
    row[1] = (yt * xx - xt * xy) / determinant;
    row[2] = mean_target - row[0] * mean.raw.x - row[1] * mean.raw.y;
    return true;
}

bool fit_matrix(const struct sample *samples, int count, double matrix[MATRIX_SIZE])
{
    return fit_row(samples, count, false, matrix) && fit_row(samples, count, true, matrix + 3);
}

double fit_error(const struct sample *samples, int count, const double matrix[MATRIX_SIZE])
{
    double worst = 0;
    for (int i = 0; i < count; i++) {
        struct place landed = matrix_apply(matrix, samples[i].raw);
        double across = fabs(landed.x - samples[i].target.x);
        double down = fabs(landed.y - samples[i].target.y);
        worst = across > worst ? across : worst;
        worst = down > worst ? down : worst;
    }
    return worst;
}
