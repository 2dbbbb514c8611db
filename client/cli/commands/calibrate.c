/* `linea calibrate`: five touches, and the daemon's option that corrects them. */
#include "base/basics.h"
#include "base/log.h"
#include "client/calibrate/fit.h"
#include "client/calibrate/targets.h"
#include "client/cli/command.h"

#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_READINGS = 256, PATIENCE_SECONDS = 120, ATTEMPTS = 3 };

static volatile sig_atomic_t interrupted;

/* What a panel says while it is pressed. */
struct readings {
    int x[MOST_READINGS], y[MOST_READINGS];
    int count;
};

static void on_interrupt(int signal)
{
    interrupted = signal;
}

static int compare_ints(const void *a, const void *b)
{
    return (*(const int *)a > *(const int *)b) - (*(const int *)a < *(const int *)b);
}

/* Not the mean: a resistive panel's first and last readings can be anywhere. */
static double median_fraction(int *values, int count)
{
    qsort(values, (size_t)count, sizeof *values, compare_ints);
    int upper = count / 2, lower = (count - 1) / 2;
    return ((double)values[lower] + values[upper]) / 2 / LINEA_PANEL_SIDE;
}

static bool await_event(struct linea *linea, struct linea_event *event, struct problem *problem)
{
    enum { GLANCE_MS = 100 };
    for (int waited = 0; waited < PATIENCE_SECONDS * 1000; waited += GLANCE_MS) {
        int got = linea_next_event(linea, event, GLANCE_MS);
        if (interrupted)
            return refuse(problem, "interrupted");
        if (got < 0)
            return refuse(problem, "%s", linea_error(linea));
        if (got)
            return event->kind != LINEA_EVENT_MODE || refuse(problem, "the mode has changed");
    }
    return refuse(problem, "no touch came in %d seconds; `linea info` lists the input devices",
                  PATIENCE_SECONDS);
}

/* A click that comes from no panel, as in `linea view`, counts as a touch where the pointer is. */
static bool await_touch(const struct targets *targets, struct place *raw, struct problem *problem)
{
    struct readings readings = {0};
    struct linea_event event;
    for (bool pressed = false, lifted = false; !lifted;) {
        if (!await_event(targets->linea, &event, problem))
            return false;
        if (event.kind == LINEA_EVENT_BUTTON) {
            lifted = pressed && !(event.mouse.buttons & LINEA_LEFT);
            pressed = event.mouse.buttons & LINEA_LEFT;
            readings.count = pressed || lifted ? readings.count : 0;
        } else if (event.kind == LINEA_EVENT_TOUCH && readings.count < MOST_READINGS) {
            readings.x[readings.count] = event.touch.raw_x;
            readings.y[readings.count++] = event.touch.raw_y;
        }
    }
    if (readings.count)
        *raw = (struct place){median_fraction(readings.x, readings.count),
                              median_fraction(readings.y, readings.count)};
    else
        *raw = targets_on_display(targets, event.mouse.x, event.mouse.y);
    return true;
}

static bool is_bounce(struct place touch, struct place before)
{
    static const double same_spot = 0.02;
    return fabs(touch.x - before.x) + fabs(touch.y - before.y) < same_spot;
}

static bool take_samples(const struct targets *targets, const char *words,
                         struct sample samples[TARGET_COUNT], struct problem *problem)
{
    for (int i = 0; i < TARGET_COUNT; i++) {
        struct linea_point pixel = target_pixel(targets, i);
        struct place before = samples[(i + TARGET_COUNT - 1) % TARGET_COUNT].raw;
        samples[i].target = targets_on_display(targets, pixel.x, pixel.y);
        if (!targets_show(targets, i, words, problem))
            return false;
        log_line("touch target %d of %d, at %d,%d", i + 1, TARGET_COUNT, pixel.x, pixel.y);
        do {
            if (!await_touch(targets, &samples[i].raw, problem))
                return false;
        } while (is_bounce(samples[i].raw, before));
    }
    return true;
}

/* Three touches would give the six numbers. The other two show whether one of them missed. */
static bool find_matrix(const struct targets *targets, double matrix[MATRIX_SIZE],
                        struct problem *problem)
{
    static const double tolerance = 0.025;
    struct sample samples[TARGET_COUNT] = {[TARGET_COUNT - 1] = {.raw = {INFINITY, INFINITY}}};
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        if (attempt)
            log_line("those touches do not agree, so one has missed its target; once more");
        if (!take_samples(targets, attempt ? "One missed. Once more" : "Touch each cross", samples,
                          problem))
            return false;
        if (fit_matrix(samples, TARGET_COUNT, matrix) &&
            fit_error(samples, TARGET_COUNT, matrix) <= tolerance)
            return true;
    }
    return refuse(problem, "the touches did not agree in %d attempts; try a stylus", ATTEMPTS);
}

static void print_option(const double matrix[MATRIX_SIZE])
{
    static const double prints_as_zero = 0.000005;
    printf("--calibration");
    for (int i = 0; i < MATRIX_SIZE; i++)
        printf(" %s%.5f", i ? "" : "'", fabs(matrix[i]) < prints_as_zero ? 0 : matrix[i]);
    puts("'");
}

static int calibrate(struct invocation *invocation)
{
    struct linea *linea = invocation->linea;
    struct targets targets = {linea};
    struct problem problem;
    double matrix[MATRIX_SIZE];
    bool found = targets_open(&targets, &problem);
    if (found) {
        const char *reply;
        signal(SIGINT, on_interrupt);
        signal(SIGTERM, on_interrupt);
        linea_request(linea, "display on", strlen("display on"), &reply);
        linea_watch(linea, LINEA_EVENT_TOUCH);
        linea_watch(linea, LINEA_EVENT_BUTTON);
        linea_watch(linea, LINEA_EVENT_MODE);
        found = find_matrix(&targets, matrix, &problem);
        targets_close(&targets);
    }
    if (!found) {
        log_line("%s", problem.text);
        return EXIT_FAILURE;
    }
    log_line("start linead with this option; the service has its own in /etc/default/linead");
    print_option(matrix);
    return EXIT_SUCCESS;
}

const struct command calibrate_command = {
    .name = "calibrate",
    .usage = "",
    .summary = "show targets to touch, and print linead's --calibration",
    .needs_daemon = true,
    .run = calibrate,
};
