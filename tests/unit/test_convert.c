/* Every set of kernels that this processor can run, against a per-pixel reference. The portable set
 * is among them, so each of the others is also shown to agree with it. */
#include "daemon/convert/convert.h"
#include "protocol/st/layouts.h"
#include "tests/unit/trial.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { UNTOUCHED = 0xa5, BORDER = 0x123456 };

struct setting {
    struct scene scene;
    struct placement placement;
    struct layout layout;
    const struct pixel_format *format;
    struct box box;
    bool bordered;
    size_t pitch, misalignment;
};

static uint32_t shown_rgb(const struct scene *scene, int x, int y)
{
    const struct screen *screen = scene->screen;
    bool true_colour = screen->mode.planes == TRUE_COLOUR;
    uint32_t last_index = (uint32_t)screen_colours(screen) - 1;
    uint32_t all = true_colour ? 0xffffff : last_index;
    uint32_t value = true_colour ? get_rgb(screen->form.base + 4 * (y * screen->mode.width + x) + 1)
                                 : form_pixel(&screen->form, x, y);
    if (box_has(scene->text_cursor, x, y))
        value ^= all;
    if (box_has(scene->pointer, x, y)) {
        const uint8_t *sprite = scene->pointer_sprite;
        const uint8_t *row = sprite + SPRITE_ROWS + 4 * (y - scene->pointer.top);
        int bit = 0x8000 >> (x - scene->pointer.left);
        bool mask = get16(row) & bit, image = get16(row + 2) & bit;
        if (image && !mask && word_at(sprite + SPRITE_FORMAT, 0) < 0)
            value ^= all;
        else if (mask || image)
            return screen->palette[get16(sprite + (image ? SPRITE_FG : SPRITE_BG)) & last_index];
    }
    return true_colour ? value : screen->palette[value];
}

/* False where the display's pixel must be left alone. */
static bool expected_rgb(const struct setting *setting, int x, int y, uint32_t *rgb)
{
    const struct axis *across = &setting->layout.across, *down = &setting->layout.down;
    const struct screen *screen = setting->scene.screen;
    *rgb = BORDER;
    if (!box_has(box_at(across->offset, down->offset, across->shown, down->shown), x, y))
        return setting->bordered;
    int u = (x - across->offset) * across->source / across->shown;
    int v = (y - down->offset) * down->source / down->shown;
    int last_x = screen->mode.width - 1, last_y = screen->mode.height - 1;
    const int turned[4][2] = {{u, v}, {v, last_y - u}, {last_x - u, last_y - v}, {last_x - v, u}};
    const int *from = turned[setting->placement.quarter_turns];
    *rgb = shown_rgb(&setting->scene, from[0], from[1]);
    return box_has(setting->box, from[0], from[1]);
}

static uint8_t *untouched_surface(const struct setting *setting)
{
    size_t size = setting->misalignment + setting->pitch * (size_t)setting->layout.height;
    uint8_t *memory = malloc(size);
    if (!memory)
        fail("out of memory");
    return memset(memory, UNTOUCHED, size);
}

static void draw_reference(const struct setting *setting, uint8_t *pixels)
{
    for (int y = 0; y < setting->layout.height; y++, pixels += setting->pitch) {
        for (int x = 0; x < setting->layout.width; x++) {
            uint32_t rgb;
            if (!expected_rgb(setting, x, y, &rgb))
                continue;
            uint16_t narrow = (rgb >> 8 & 0xf800) | (rgb >> 5 & 0x7e0) | (rgb >> 3 & 0x1f);
            if (setting->format == &rgb565)
                memcpy(pixels + 2 * x, &narrow, 2);
            else
                memcpy(pixels + 4 * x, &rgb, 4);
        }
    }
}

static void check_kernels(const struct setting *setting, const struct kernels *kernels,
                          const uint8_t *expected)
{
    struct converter converter = {0};
    uint8_t *memory = untouched_surface(setting);
    struct surface surface = {memory + setting->misalignment, (ptrdiff_t)setting->pitch};
    if (!converter_prepare(&converter, &setting->layout, setting->format))
        fail("out of memory");
    converter.kernels = kernels;
    converter_set_palette(&converter, setting->scene.screen);
    if (setting->bordered)
        convert_border(&converter, BORDER, surface);
    convert_box(&converter, &setting->scene, setting->box, surface);

    struct mode mode = setting->scene.screen->mode;
    size_t size = setting->pitch * (size_t)setting->layout.height;
    bool same = memcmp(surface.pixels, expected, size) == 0;
    for (size_t i = 0; !same && i < size; i++)
        if (surface.pixels[i] != expected[i])
            fail("%s: pixel %zu,%zu is wrong; %dx%dx%d on %dx%d at %d bytes, %d turns, fit %d",
                 kernels->name, i % setting->pitch / (size_t)setting->format->bytes,
                 i / setting->pitch, mode.width, mode.height, mode.planes, setting->layout.width,
                 setting->layout.height, setting->format->bytes, setting->placement.quarter_turns,
                 setting->placement.fit);
    converter_free(&converter);
    free(memory);
}

static struct box random_box(struct box within)
{
    int x1 = between(within.left, within.right), x2 = between(within.left, within.right);
    int y1 = between(within.top, within.bottom), y2 = between(within.top, within.bottom);
    return box_between(x1, y1, x2, y2);
}

static void check(struct mode mode, int width, int height, struct placement placement)
{
    struct screen screen = {0};
    uint8_t sprite[SPRITE_SIZE];
    if (!screen_resize(&screen, mode))
        fail("out of memory");
    randomize(screen.form.base, mode_bytes(mode));
    randomize(sprite, sizeof sprite);
    for (int i = 0; i < PALETTE_SIZE; i++)
        screen.palette[i] = (uint32_t)between(0, 0xffffff);

    struct box all = screen_box(&screen), pointer = random_box(all);
    struct setting setting = {.scene = {&screen, no_box, no_box, sprite}, .placement = placement};
    if (one_in(2))
        setting.scene.text_cursor = random_box(all);
    if (one_in(2))
        setting.scene.pointer = box_at(pointer.left - 8, pointer.top - 8, SPRITE_SIDE, SPRITE_SIDE);
    setting.layout = layout_of(mode, width, height, placement);
    setting.format = one_in(3) ? &rgb565 : &xrgb8888;
    setting.box = one_in(2) ? all : random_box(all);
    setting.bordered = one_in(2);
    setting.pitch = (size_t)(width + between(0, 9)) * (size_t)setting.format->bytes;
    setting.misalignment = (size_t)between(0, 15) * (size_t)setting.format->bytes;

    uint8_t *expected = untouched_surface(&setting);
    draw_reference(&setting, expected);
    for (const struct kernels *const *kernels = kernels_available(); *kernels; kernels++)
        check_kernels(&setting, *kernels, expected);
    free(expected);
    screen_free(&screen);
}

static struct placement random_placement(void)
{
    int quarter_turns = between(0, 3);
    return (struct placement){quarter_turns, one_in(2)};
}

/* From shrunk to ten times the size. */
static void try_small(void)
{
    struct mode mode;
    mode.width = between(16, one_in(2) ? 40 : 150);
    mode.height = between(16, one_in(2) ? 30 : 70);
    mode.planes = one_in(3) ? TRUE_COLOUR : 1 << between(0, 3);
    int width = between(8, 400), height = between(8, 300);
    check(mode, width, height, random_placement());
}

/* The mode that fills its display, where kernels write straight to the surface. */
static void try_native(void)
{
    struct mode mode;
    mode.width = one_in(2) ? 8 * between(2, 25) : between(16, 200);
    mode.height = between(16, 100);
    mode.planes = one_in(2) ? TRUE_COLOUR : 1 << between(0, 3);
    struct placement placement = random_placement();
    if (placement.quarter_turns & 1)
        check(mode, mode.height, mode.width, placement);
    else
        check(mode, mode.width, mode.height, placement);
}

static void try_st_modes(void)
{
    struct mode mode = st_modes[between(0, ST_MODES - 1)];
    check(mode, 1920, 1080, random_placement());
}

int main(int argc, char **argv)
{
    static const struct family families[] = {
        {"small", try_small, 800},
        {"native", try_native, 500},
        {"st_modes", try_st_modes, 8},
    };
    for (const struct kernels *const *kernels = kernels_available(); *kernels; kernels++)
        printf("kernels: %s\n", (*kernels)->name);
    return run_trials(argc, argv, families, COUNT_OF(families));
}
