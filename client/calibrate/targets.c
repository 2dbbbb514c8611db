#include "client/calibrate/targets.h"

#include "protocol/mode.h"

#include <stdlib.h>
#include <string.h>

enum { WHITE = 0xffffff, BLACK = 0x000000 };

static bool succeeded(const struct targets *targets, int result, struct problem *problem)
{
    return result >= 0 || refuse(problem, "%s", linea_error(targets->linea));
}

static bool read_placement(struct targets *targets, struct problem *problem)
{
    static const char name[] = " PLACEMENT=\"";
    const char *info;
    if (!succeeded(targets, linea_request(targets->linea, "info", strlen("info"), &info), problem))
        return false;
    char *at = strstr(info, name);
    if (!at)
        return refuse(problem, "this linead is too old to be calibrated; restart the new one");
    at += strlen(name);
    for (int i = 0; i < MATRIX_SIZE; i++)
        targets->placement[i] = strtod(at, &at);
    return true;
}

static bool keep_screen(struct targets *targets, struct problem *problem)
{
    struct linea_picture *covered = &targets->covered;
    if (targets->planes != TRUE_COLOUR)
        return succeeded(targets, linea_read_screen(targets->linea, covered, 0, 0), problem);
    if (!(covered->pixels = calloc((size_t)targets->width * (size_t)targets->height, 3)))
        return refuse(problem, "out of memory");
    int result =
        linea_read_rgb(targets->linea, 0, 0, targets->width, targets->height, covered->pixels);
    return succeeded(targets, result, problem);
}

bool targets_open(struct targets *targets, struct problem *problem)
{
    int result =
        linea_get_mode(targets->linea, &targets->width, &targets->height, &targets->planes);
    if (succeeded(targets, result, problem) && read_placement(targets, problem) &&
        keep_screen(targets, problem))
        return true;
    free(targets->covered.pixels);
    return false;
}

void targets_close(struct targets *targets)
{
    int width, height, planes;
    struct linea_image rgb = {LINEA_IMAGE_RGB, targets->width, targets->height,
                              .pixels = targets->covered.pixels};
    if (linea_get_mode(targets->linea, &width, &height, &planes) >= 0 && width == targets->width &&
        height == targets->height && planes == targets->planes) {
        if (planes == TRUE_COLOUR)
            linea_image(targets->linea, 0, 0, &rgb);
        else
            linea_draw_picture(targets->linea, &targets->covered, 0, 0);
        linea_sync(targets->linea);
    }
    free(targets->covered.pixels);
}

/* Resistive panels bend near their edges, so the corner targets keep away from those. */
struct linea_point target_pixel(const struct targets *targets, int number)
{
    static const struct linea_point eighths[TARGET_COUNT] = {
        {1, 1}, {7, 1}, {7, 7}, {1, 7}, {4, 4}};
    return (struct linea_point){(int16_t)(targets->width * eighths[number].x / 8),
                                (int16_t)(targets->height * eighths[number].y / 8)};
}

static void draw_target(const struct targets *targets, struct linea_point at)
{
    int arm = max_int(4, min_int(targets->width, targets->height) / 14), bold = arm / 24;
    linea_disc(targets->linea, at.x, at.y, arm * 2 / 3);
    linea_set_rgb(targets->linea, LINEA_COLOR, WHITE);
    linea_disc(targets->linea, at.x, at.y, arm * 2 / 3 - 2 * bold - 1);
    linea_set_rgb(targets->linea, LINEA_COLOR, BLACK);
    linea_rect(targets->linea, at.x - arm, at.y - bold, at.x + arm, at.y + bold);
    linea_rect(targets->linea, at.x - bold, at.y - arm, at.x + bold, at.y + arm);
}

static void draw_words(const struct targets *targets, const char *words)
{
    enum { LETTER_WIDTH = 8, ROOMY = 400 };
    linea_set_name(targets->linea, LINEA_FONT, targets->height < ROOMY ? "8x8" : "8x16");
    linea_text(targets->linea, (targets->width - LETTER_WIDTH * (int)strlen(words)) / 2,
               targets->height * 3 / 10, words);
}

bool targets_show(const struct targets *targets, int number, const char *words,
                  struct problem *problem)
{
    linea_begin(targets->linea);
    linea_set_rgb(targets->linea, LINEA_PAPER, WHITE);
    linea_set_rgb(targets->linea, LINEA_COLOR, BLACK);
    linea_clear(targets->linea);
    draw_words(targets, words);
    draw_target(targets, target_pixel(targets, number));
    linea_end(targets->linea);
    return succeeded(targets, linea_sync(targets->linea), problem);
}

struct place targets_on_display(const struct targets *targets, int x, int y)
{
    struct place place = {(x + 0.5) / targets->width, (y + 0.5) / targets->height};
    return matrix_apply(targets->placement, place);
}
