/* A frame from the screen's pixels to a display's, beside memcpy, pixman and SDL2. The argument, if
 * any, names the kernels to use. */
#include "bench/clock.h"
#include "bench/convert_peers.h"
#include "daemon/machine/frame.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_PIXELS = 1920 * 1080, ROUNDS = 41, SPRITE = 16, SPRITE_MOVES = 64 };

struct setting {
    const char *name;
    struct mode mode;
    struct placement placement;
    int width, height; /* of the display */
};

static struct {
    struct machine machine;
    struct frame frame;
    struct converter converter;
    struct surface display;
    uint8_t *other;
    size_t shown_bytes;
} job;

static void convert(const struct damage *damage)
{
    struct scene scene = {&job.frame.screen, no_box, no_box, NULL};
    converter_set_palette(&job.converter, scene.screen);
    for (int i = 0; i < damage->count; i++)
        convert_box(&job.converter, &scene, damage->boxes[i], job.display);
}

static void copy_and_convert(void)
{
    frame_copy(&job.frame, &job.machine, &job.machine.damage);
    convert(&job.machine.damage);
    job.machine.damage.count = 0;
}

static void conversion_alone(void)
{
    convert(&(struct damage){1, {screen_box(&job.frame.screen)}});
}

static void whole_frame(void)
{
    damage_add(&job.machine.damage, screen_box(&job.machine.screen));
    copy_and_convert();
}

/* With two buffers, each frame has to catch up with a sprite's last three places. */
static void moving_sprite(void)
{
    for (int move = 0; move < SPRITE_MOVES; move++) {
        for (int at = move; at < move + 3; at++)
            damage_add(&job.machine.damage, box_at(at, at, SPRITE, SPRITE));
        copy_and_convert();
    }
}

static void by_memcpy(void)
{
    memcpy(job.display.pixels, job.other, job.shown_bytes);
}

static void prepare(const struct setting *setting, const struct kernels *kernels)
{
    struct screen *screen = &job.machine.screen;
    struct layout layout =
        layout_of(setting->mode, setting->width, setting->height, setting->placement);
    struct problem problem;
    if (!machine_boot(&job.machine, setting->mode, &problem) ||
        !converter_prepare(&job.converter, &layout, &xrgb8888))
        abort();
    job.converter.kernels = kernels;
    job.display.pitch = 4 * (ptrdiff_t)setting->width;
    job.shown_bytes = 4UL * (size_t)layout.across.shown * (size_t)layout.down.shown;
    for (size_t i = 0; i < mode_bytes(setting->mode); i++)
        screen->form.base[i] = (uint8_t)(i * i * 2654435761U >> 13);
    for (uint32_t i = 0; i < PALETTE_SIZE; i++)
        screen->palette[i] = i * 2654435761U >> 8;
}

static void check_same_pixels(const char *name, frame_maker *const *ways)
{
    uint32_t *made = (uint32_t *)job.display.pixels, *ours = (uint32_t *)job.other;
    memset(made, 0, MOST_PIXELS * sizeof *made);
    whole_frame();
    memcpy(ours, made, MOST_PIXELS * sizeof *made);
    for (; *ways; ways++) {
        memset(made, 0, MOST_PIXELS * sizeof *made);
        (*ways)();
        for (int i = 0; i < MOST_PIXELS; i++) {
            if ((made[i] & 0xffffff) != ours[i]) {
                fprintf(stderr, "bench_convert: in %s, a peer's pixel %d differs\n", name, i);
                exit(EXIT_FAILURE);
            }
        }
    }
}

/* In microseconds; NAN if there is no way. */
static double fastest(frame_maker *const *ways)
{
    double best = NAN;
    for (; *ways; ways++) {
        (*ways)(); /* so that none inherits the caches of another */
        double start = seconds_now();
        (*ways)();
        double time = (seconds_now() - start) * 1e6;
        best = isnan(best) || time < best ? time : best;
    }
    return best;
}

static int by_value(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void print_ratio(double ratio)
{
    if (isnan(ratio))
        printf(" %9s", "-");
    else
        printf(" %9.2f", ratio);
}

static void report(const char *name, const struct peers *peers)
{
    enum { ALONE, WHOLE, MEMCPY, SPRITES, PIXMAN, SDL, MEASURES };
    frame_maker *const ours[PIXMAN][2] = {
        {conversion_alone}, {whole_frame}, {by_memcpy}, {moving_sprite}};
    frame_maker *const *ways[MEASURES] = {ours[ALONE],   ours[WHOLE],   ours[MEMCPY],
                                          ours[SPRITES], peers->pixman, peers->sdl};
    double times[MEASURES][ROUNDS], median[MEASURES];
    for (int round = 0; round < ROUNDS; round++)
        for (int measure = 0; measure < MEASURES; measure++)
            times[measure][round] = fastest(ways[measure]);
    for (int measure = 0; measure < MEASURES; measure++) {
        qsort(times[measure], ROUNDS, sizeof(double), by_value);
        median[measure] = times[measure][ROUNDS / 2];
    }
    printf("%-24s", name);
    for (int measure = ALONE; measure <= WHOLE; measure++) {
        printf(" %9.0f", median[measure]);
        print_ratio(median[measure] / median[MEMCPY]);
        print_ratio(median[PIXMAN] / median[measure]);
        print_ratio(median[SDL] / median[measure]);
    }
    printf(" %8.2f%%\n", 100 * median[SPRITES] / SPRITE_MOVES / median[WHOLE]);
}

static const struct kernels *choose_kernels(const char *name)
{
    const struct kernels *const *kernels = kernels_available();
    while (name && *kernels && strcmp((*kernels)->name, name) != 0)
        kernels++;
    if (!*kernels) {
        fprintf(stderr, "bench_convert: this processor has no kernels named %s\n", name);
        exit(EXIT_FAILURE);
    }
    return *kernels;
}

int main(int argc, char **argv)
{
    const struct setting settings[] = {
        {"low", st_modes[ST_LOW], {0}, 1920, 1080},
        {"medium", st_modes[ST_MEDIUM], {0}, 1920, 1080},
        {"high", st_modes[ST_HIGH], {0}, 1920, 1080},
        {"high --scale fit", st_modes[ST_HIGH], {.fit = true}, 1920, 1080},
        {"high --rotate 90", st_modes[ST_HIGH], {.quarter_turns = 1}, 1920, 1080},
        {"1920x1080x8", {1920, 1080, 8}, {0}, 1920, 1080},
        {"1920x1080x32", {1920, 1080, TRUE_COLOUR}, {0}, 1920, 1080},
        {"1280x720x8 --rotate 90", {1280, 720, 8}, {.quarter_turns = 1}, 720, 1280},
        {"1280x720x32 --rotate 90", {1280, 720, TRUE_COLOUR}, {.quarter_turns = 1}, 720, 1280},
    };
    const struct kernels *kernels = choose_kernels(argc > 1 ? argv[1] : NULL);
    struct problem problem;
    job.display.pixels = aligned_alloc(4096, 4UL * MOST_PIXELS);
    job.other = aligned_alloc(4096, 4UL * MOST_PIXELS);
    job.frame.cursor = no_box;
    if (!job.display.pixels || !job.other ||
        !machine_init(&job.machine, st_modes[ST_LOW], &problem))
        abort();
    printf("%-24s %9s %9s %9s %9s %9s %9s %9s %9s %9s\n", kernels->name, "alone us", "/memcpy",
           "pixman/", "SDL2/", "copied us", "/memcpy", "pixman/", "SDL2/", "a sprite");
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        prepare(&settings[i], kernels);
        struct peers peers = peers_prepare(&job.machine.screen, &job.converter.layout, job.display);
        check_same_pixels(settings[i].name, peers.pixman);
        check_same_pixels(settings[i].name, peers.sdl);
        report(settings[i].name, &peers);
        peers_free();
    }
    return EXIT_SUCCESS;
}
