/* Planar to RGB, beside memcpy, pixman and SDL2. All write the same pixels of one 1920x1080
 * surface. The argument, if any, names the kernels to use. */
#include "daemon/display/convert.h"
#include "bench/clock.h"
#include "daemon/draw/damage.h"

#include <SDL_surface.h>
#include <pixman.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    WIDTH = 1920,
    HEIGHT = 1080,
    PITCH = 4 * WIDTH,
    ROUNDS = 41,
    SPRITE = 16,
    SPRITE_MOVES = 64
};

static struct {
    struct screen screen;
    struct converter converter;
    struct scene scene;
    struct box shown;
    uint8_t *display, *other, *indexed;
    pixman_indexed_t palette;
    pixman_image_t *pixman_from, *pixman_to;
    SDL_Surface *sdl_from, *sdl_rgb, *sdl_to;
} job;

static void convert(struct box box)
{
    convert_box(&job.converter, &job.scene, box, (struct surface){job.display, PITCH});
}

static void by_linead(void)
{
    converter_set_palette(&job.converter, &job.screen);
    convert(screen_box(&job.screen));
}

static void by_memcpy(void)
{
    memcpy(job.display, job.other, 4UL * box_width(job.shown) * box_height(job.shown));
}

static void by_pixman(void)
{
    pixman_image_composite32(PIXMAN_OP_SRC, job.pixman_from, NULL, job.pixman_to, 0, 0, 0, 0,
                             job.shown.left, job.shown.top, box_width(job.shown),
                             box_height(job.shown));
}

/* SDL2 scales no indexed surface, so it first looks the colours up, as its users must. */
static void by_sdl(void)
{
    SDL_Rect to = {job.shown.left, job.shown.top, box_width(job.shown), box_height(job.shown)};
    bool scaled = to.w != job.sdl_from->w;
    if (SDL_BlitSurface(job.sdl_from, NULL, scaled ? job.sdl_rgb : job.sdl_to, NULL) < 0 ||
        (scaled && SDL_BlitScaled(job.sdl_rgb, NULL, job.sdl_to, &to) < 0)) {
        fprintf(stderr, "bench_convert: %s\n", SDL_GetError());
        exit(EXIT_FAILURE);
    }
}

/* With two buffers, each frame has to catch up with a sprite's last three places. */
static void move_sprites(int count)
{
    for (int move = 0; move < SPRITE_MOVES; move++) {
        struct damage damage = {0};
        for (int at = move; at < move + 3; at++) {
            damage_add(&damage, box_at(at, at, SPRITE, SPRITE));
            if (count == 2)
                damage_add(&damage, box_at(job.screen.mode.width - SPRITE - at,
                                           job.screen.mode.height - SPRITE - at, SPRITE, SPRITE));
        }
        converter_set_palette(&job.converter, &job.screen);
        for (int i = 0; i < damage.count; i++)
            convert(damage.boxes[i]);
    }
}

static void one_sprite(void)
{
    move_sprites(1);
}

static void two_sprites(void)
{
    move_sprites(2);
}

static void prepare_peers(struct mode mode)
{
    pixman_transform_t scale;
    job.pixman_from = pixman_image_create_bits(PIXMAN_c8, mode.width, mode.height,
                                               (uint32_t *)job.indexed, mode.width);
    job.pixman_to =
        pixman_image_create_bits(PIXMAN_x8r8g8b8, WIDTH, HEIGHT, (uint32_t *)job.display, PITCH);
    pixman_image_set_indexed(job.pixman_from, &job.palette);
    pixman_transform_init_scale(&scale, pixman_int_to_fixed(mode.width) / box_width(job.shown),
                                pixman_int_to_fixed(mode.height) / box_height(job.shown));
    pixman_image_set_transform(job.pixman_from, &scale);
    pixman_image_set_filter(job.pixman_from, PIXMAN_FILTER_NEAREST, NULL, 0);

    job.sdl_from = SDL_CreateRGBSurfaceWithFormatFrom(job.indexed, mode.width, mode.height, 8,
                                                      mode.width, SDL_PIXELFORMAT_INDEX8);
    job.sdl_rgb =
        SDL_CreateRGBSurfaceWithFormat(0, mode.width, mode.height, 32, SDL_PIXELFORMAT_RGB888);
    job.sdl_to = SDL_CreateRGBSurfaceWithFormatFrom(job.display, WIDTH, HEIGHT, 32, PITCH,
                                                    SDL_PIXELFORMAT_RGB888);
    for (int i = 0; i < PALETTE_SIZE; i++) {
        uint32_t rgb = job.screen.palette[i];
        SDL_Color colour = {(Uint8)(rgb >> 16), (Uint8)(rgb >> 8), (Uint8)rgb, 255};
        SDL_SetPaletteColors(job.sdl_from->format->palette, &colour, i, 1);
        job.palette.rgba[i] = 0xff000000 | rgb;
    }
}

static void free_peers(void)
{
    pixman_image_unref(job.pixman_from);
    pixman_image_unref(job.pixman_to);
    SDL_FreeSurface(job.sdl_from);
    SDL_FreeSurface(job.sdl_rgb);
    SDL_FreeSurface(job.sdl_to);
}

static void prepare(struct mode mode, struct placement placement, const struct kernels *kernels)
{
    struct layout layout = layout_of(mode, WIDTH, HEIGHT, placement);
    if (!screen_resize(&job.screen, mode) || !converter_prepare(&job.converter, &layout, &xrgb8888))
        abort();
    job.converter.kernels = kernels;
    job.scene = (struct scene){&job.screen, no_box, no_box, NULL};
    job.shown = layout_to_display(&layout, screen_box(&job.screen));
    for (size_t i = 0; i < mode_bytes(mode); i++)
        job.screen.form.base[i] = (uint8_t)(i * i * 2654435761U >> 13);
    for (uint32_t i = 0; i < PALETTE_SIZE; i++)
        job.screen.palette[i] = i * 2654435761U >> 8;
    for (int i = 0; i < mode.width * mode.height; i++)
        job.indexed[i] = (uint8_t)form_pixel(&job.screen.form, i % mode.width, i / mode.width);
    prepare_peers(mode);
}

static int by_value(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void report(const char *name, bool with_peers)
{
    enum { LINEAD, MEMCPY, ONE, TWO, PIXMAN, SDL, WAYS };
    static void (*const ways[WAYS])(void) = {by_linead,   by_memcpy, one_sprite,
                                             two_sprites, by_pixman, by_sdl};
    double times[WAYS][ROUNDS] = {0}, median[WAYS];
    for (int round = 0; round < ROUNDS; round++) {
        for (int way = 0; way < (with_peers ? WAYS : PIXMAN); way++) {
            ways[way](); /* so that none inherits the caches of another */
            double start = seconds_now();
            ways[way]();
            times[way][round] = (seconds_now() - start) * 1e6;
        }
    }
    for (int way = 0; way < WAYS; way++) {
        qsort(times[way], ROUNDS, sizeof(double), by_value);
        median[way] = times[way][ROUNDS / 2];
    }
    double frame = median[LINEAD];
    printf("%-22s %8.0f %8.2f %8.2f%% %8.2f%%", name, frame, frame / median[MEMCPY],
           100 * median[ONE] / SPRITE_MOVES / frame, 100 * median[TWO] / SPRITE_MOVES / frame);
    if (with_peers)
        printf(" %8.1f %8.1f", median[PIXMAN] / frame, median[SDL] / frame);
    putchar('\n');
}

int main(int argc, char **argv)
{
    const struct {
        const char *name;
        struct mode mode;
        struct placement placement;
    } cases[] = {
        {"low", st_modes[ST_LOW], {0}},
        {"medium", st_modes[ST_MEDIUM], {0}},
        {"high", st_modes[ST_HIGH], {0}},
        {"1920x1080x8", {WIDTH, HEIGHT, 8}, {0}},
        {"low --scale fit", st_modes[ST_LOW], {.fit = true}},
        {"high --scale fit", st_modes[ST_HIGH], {.fit = true}},
        {"low --rotate 90", st_modes[ST_LOW], {.quarter_turns = 1}},
        {"high --rotate 90", st_modes[ST_HIGH], {.quarter_turns = 1}},
    };
    const struct kernels *const *kernels = kernels_available();
    while (argc > 1 && *kernels && strcmp((*kernels)->name, argv[1]) != 0)
        kernels++;
    if (!*kernels) {
        fprintf(stderr, "bench_convert: this processor has no kernels named %s\n", argv[1]);
        return EXIT_FAILURE;
    }
    size_t size = (size_t)PITCH * HEIGHT;
    uint8_t *memory = aligned_alloc(4096, 3 * size);
    if (!memory)
        abort();
    job.display = memset(memory, 1, 3 * size);
    job.other = memory + size;
    job.indexed = memory + 2 * size;
    printf("%-22s %8s %8s %9s %9s %8s %8s\n", (*kernels)->name, "frame us", "/memcpy", "1 sprite",
           "2 sprites", "pixman/", "SDL2/");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        prepare(cases[i].mode, cases[i].placement, *kernels);
        report(cases[i].name, !cases[i].placement.quarter_turns);
        free_peers();
    }
    return EXIT_SUCCESS;
}
