#include "client/formats/pictures/scale.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LOBES = 3, WEIGHT_BITS = 22, HALF = 1 << (WEIGHT_BITS - 1) };

/* The source pixels that make one pixel of the result. */
struct taps {
    int first, count;
};

/* For one axis. Pixel n has taps[n], and weights from n * most on. */
struct filter {
    struct taps *taps;
    int32_t *weights;
    int most;
};

struct scaler {
    struct size source;
    struct linea_picture *result;
    struct filter across, down;
    bool mixes;        /* false if pixels are only copied */
    uint8_t *incoming; /* a row of the source */
    uint8_t *recent;   /* a ring of `down.most` rows, already scaled across */
    int32_t *sums;     /* for a row of the result */
    int rows_in, rows_out;
};

static double lanczos(double distance)
{
    double angle = M_PI * distance;
    if (fabs(distance) >= LOBES)
        return 0;
    return distance == 0 ? 1 : LOBES * sin(angle) * sin(angle / LOBES) / (angle * angle);
}

/* Of the source pixel `distance` from the centre of a result pixel that is `step` of them long. */
static double weight_of(double distance, double step, bool sharp)
{
    if (sharp) /* by how much the two overlap */
        return fmax(fmin(distance + 0.5, step / 2) - fmax(distance - 0.5, -step / 2), 0);
    return lanczos(distance / fmax(step, 1));
}

static bool is_copy(struct stretch stretch)
{
    return stretch.length == stretch.count && stretch.start == floor(stretch.start);
}

static bool filter_make(struct filter *filter, struct stretch stretch, int source, bool pixel_art)
{
    double step = stretch.length / stretch.count;
    bool sharp = is_copy(stretch) || (pixel_art && step < 1);
    double reach = sharp ? step / 2 : LOBES * fmax(step, 1);
    filter->most = min_int((int)ceil(2 * reach) + 2, source);
    filter->taps = calloc((size_t)stretch.count, sizeof *filter->taps);
    filter->weights = calloc((size_t)stretch.count * (size_t)filter->most, sizeof(int32_t));
    if (!filter->taps || !filter->weights)
        return false;
    for (int n = 0; n < stretch.count; n++) {
        double centre = stretch.start + (n + 0.5) * step, total = 0;
        int first = clamp_int((int)floor(centre - reach), 0, source - 1);
        int end = clamp_int((int)ceil(centre + reach), first + 1, source);
        filter->taps[n] = (struct taps){first, end - first};
        for (int i = first; i < end; i++)
            total += weight_of(i + 0.5 - centre, step, sharp);
        for (int i = first; i < end; i++)
            filter->weights[n * filter->most + i - first] = (int32_t)lround(
                weight_of(i + 0.5 - centre, step, sharp) / total * (1 << WEIGHT_BITS));
    }
    return true;
}

struct scaler *scaler_new(struct size source, struct scaling scaling, struct image *image,
                          struct problem *problem)
{
    if (!image_check_size(source.width, source.height, problem) ||
        !image_allocate(image, scaling.across.count, scaling.down.count, 0, problem))
        return NULL;
    size_t row_size = 4 * (size_t)scaling.across.count;
    struct scaler *scaler = calloc(1, sizeof *scaler);
    if (scaler && filter_make(&scaler->across, scaling.across, source.width, image->pixel_art) &&
        filter_make(&scaler->down, scaling.down, source.height, image->pixel_art)) {
        scaler->source = source;
        scaler->result = &image->picture;
        scaler->mixes = !is_copy(scaling.across) || !is_copy(scaling.down);
        scaler->incoming = calloc((size_t)source.width, 4);
        scaler->recent = calloc((size_t)scaler->down.most, row_size);
        scaler->sums = calloc(row_size, sizeof *scaler->sums);
        if (scaler->incoming && scaler->recent && scaler->sums)
            return scaler;
    }
    scaler_free(scaler);
    problem_set(problem, "out of memory");
    return NULL;
}

void scaler_free(struct scaler *scaler)
{
    if (!scaler)
        return;
    free(scaler->across.taps);
    free(scaler->across.weights);
    free(scaler->down.taps);
    free(scaler->down.weights);
    free(scaler->incoming);
    free(scaler->recent);
    free(scaler->sums);
    free(scaler);
}

uint8_t *scaler_row(struct scaler *scaler)
{
    return scaler->incoming;
}

/* Colours are mixed in proportion to their alpha, lest clear pixels tint the edges. */
static void multiply_by_alpha(uint8_t *pixel, int count)
{
    for (; count; count--, pixel += 4)
        for (int channel = 0; pixel[3] < 255 && channel < 3; channel++)
            pixel[channel] = (uint8_t)((pixel[channel] * pixel[3] + 127) / 255);
}

void divide_by_alpha(uint8_t *pixel, int count)
{
    for (; count; count--, pixel += 4)
        for (int channel = 0; pixel[3] && pixel[3] < 255 && channel < 3; channel++)
            pixel[channel] =
                (uint8_t)min_int((pixel[channel] * 255 + pixel[3] / 2) / pixel[3], 255);
}

static uint8_t level_of(int32_t sum)
{
    return (uint8_t)clamp_int((sum + HALF) >> WEIGHT_BITS, 0, 255);
}

static uint8_t *recent_row(const struct scaler *scaler, int row)
{
    return scaler->recent + (size_t)(row % scaler->down.most) * 4 * (size_t)scaler->result->width;
}

static void scale_across(const struct filter *filter, const uint8_t *in, uint8_t *out, int width)
{
    for (int x = 0; x < width; x++, out += 4) {
        const int32_t *weights = filter->weights + x * filter->most;
        const uint8_t *pixel = in + 4 * filter->taps[x].first;
        int32_t red = 0, green = 0, blue = 0, alpha = 0;
        for (int i = 0; i < filter->taps[x].count; i++, pixel += 4) {
            red += pixel[0] * weights[i];
            green += pixel[1] * weights[i];
            blue += pixel[2] * weights[i];
            alpha += pixel[3] * weights[i];
        }
        out[0] = level_of(red);
        out[1] = level_of(green);
        out[2] = level_of(blue);
        out[3] = level_of(alpha);
    }
}

static void scale_down(struct scaler *scaler, int y)
{
    size_t size = 4 * (size_t)scaler->result->width;
    struct taps taps = scaler->down.taps[y];
    int32_t *sums = scaler->sums;
    memset(sums, 0, size * sizeof *sums);
    for (int i = 0; i < taps.count; i++) {
        const uint8_t *in = recent_row(scaler, taps.first + i);
        int32_t weight = scaler->down.weights[y * scaler->down.most + i];
        for (size_t at = 0; at < size; at++)
            sums[at] += in[at] * weight;
    }
    uint8_t *out = scaler->result->pixels + (size_t)y * size;
    for (size_t at = 0; at < size; at++)
        out[at] = level_of(sums[at]);
    if (scaler->mixes)
        divide_by_alpha(out, scaler->result->width);
}

void scaler_add(struct scaler *scaler)
{
    const struct taps *taps = scaler->down.taps;
    int row = scaler->rows_in++, height = scaler->result->height;
    if (scaler->rows_out == height || row < taps[scaler->rows_out].first)
        return;
    if (scaler->mixes)
        multiply_by_alpha(scaler->incoming, scaler->source.width);
    scale_across(&scaler->across, scaler->incoming, recent_row(scaler, row), scaler->result->width);
    while (scaler->rows_out < height &&
           taps[scaler->rows_out].first + taps[scaler->rows_out].count <= scaler->rows_in)
        scale_down(scaler, scaler->rows_out++);
}

bool image_scale(struct image *image, struct room room, struct problem *problem)
{
    struct image whole = *image;
    struct size size = {whole.picture.width, whole.picture.height};
    image->picture.pixels = NULL;
    struct scaler *scaler = scaler_new(size, scaling_for(size, image, room), image, problem);
    bool scaled = scaler != NULL;
    for (int y = 0; scaled && y < size.height; y++) {
        for (int x = 0; x < size.width; x++)
            image_rgba(&whole, (size_t)(y * size.width + x), scaler_row(scaler) + 4 * x);
        scaler_add(scaler);
    }
    scaler_free(scaler);
    image_free(&whole);
    return scaled;
}
