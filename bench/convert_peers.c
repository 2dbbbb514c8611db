#include "bench/convert_peers.h"

#include <SDL_surface.h>
#include <pixman.h>
#include <stdio.h>
#include <stdlib.h>

static struct box shown;

static struct {
    pixman_indexed_t palette;
    pixman_image_t *source, *display;
    pixman_image_t *looked_up; /* the picture's size, in colour */
    pixman_image_t *placed;    /* the size on the display, as indexes */
    pixman_transform_t transform;
} pixman;

static struct {
    SDL_Surface *source, *looked_up, *display;
} sdl;

static void copy(pixman_image_t *from, const pixman_transform_t *transform, pixman_image_t *to)
{
    struct box box = to == pixman.display
                         ? shown
                         : box_at(0, 0, pixman_image_get_width(to), pixman_image_get_height(to));
    pixman_image_set_transform(from, transform);
    pixman_image_composite32(PIXMAN_OP_SRC, from, NULL, to, 0, 0, 0, 0, box.left, box.top,
                             box_width(box), box_height(box));
}

static pixman_image_t *as_plain_bytes(pixman_image_t *image)
{
    return pixman_image_create_bits(PIXMAN_a8, pixman_image_get_width(image),
                                    pixman_image_get_height(image), pixman_image_get_data(image),
                                    pixman_image_get_stride(image));
}

static void pixman_in_one_step(void)
{
    copy(pixman.source, &pixman.transform, pixman.display);
}

static void pixman_look_up_first(void)
{
    copy(pixman.source, NULL, pixman.looked_up);
    copy(pixman.looked_up, &pixman.transform, pixman.display);
}

static void pixman_look_up_last(void)
{
    pixman_image_t *from = as_plain_bytes(pixman.source), *to = as_plain_bytes(pixman.placed);
    copy(from, &pixman.transform, to);
    copy(pixman.placed, NULL, pixman.display);
    pixman_image_unref(from);
    pixman_image_unref(to);
}

/* SDL2 scales no indexed surface, so it first looks the colours up, as its users must. */
static void by_sdl(void)
{
    SDL_Rect to = {shown.left, shown.top, box_width(shown), box_height(shown)};
    bool scaled = to.w != sdl.source->w;
    if (SDL_BlitSurface(sdl.source, NULL, scaled ? sdl.looked_up : sdl.display, NULL) < 0 ||
        (scaled && SDL_BlitScaled(sdl.looked_up, NULL, sdl.display, &to) < 0)) {
        fprintf(stderr, "bench_convert: %s\n", SDL_GetError());
        exit(EXIT_FAILURE);
    }
}

/* One row of the matrix. pixman samples at a pixel's centre, and linead at its first corner. */
static void set_axis(pixman_fixed_t row[3], int column, const struct axis *axis)
{
    pixman_fixed_t step = (pixman_int_to_fixed(axis->source) + axis->shown - 1) / axis->shown;
    pixman_fixed_t start = axis->shown % axis->source ? 2 * pixman_fixed_e - step / 2 : 0;
    row[column] = axis->reversed ? -step : step;
    row[2] = axis->reversed ? pixman_int_to_fixed(axis->source) - start : start;
}

static void prepare_pixman(const struct screen *screen, const struct layout *layout,
                           struct surface display)
{
    struct mode mode = screen->mode;
    bool true_colour = mode.planes == TRUE_COLOUR;
    pixman.source = pixman_image_create_bits(true_colour ? PIXMAN_x8r8g8b8 : PIXMAN_c8, mode.width,
                                             mode.height, NULL, 0);
    pixman.looked_up = pixman_image_create_bits(PIXMAN_x8r8g8b8, mode.width, mode.height, NULL, 0);
    pixman.placed =
        pixman_image_create_bits(PIXMAN_c8, box_width(shown), box_height(shown), NULL, 0);
    pixman.display = pixman_image_create_bits(PIXMAN_x8r8g8b8, layout->width, layout->height,
                                              (uint32_t *)display.pixels, (int)display.pitch);
    for (int i = 0; i < PALETTE_SIZE; i++)
        pixman.palette.rgba[i] = 0xff000000 | screen->palette[i];
    pixman_image_set_indexed(pixman.source, &pixman.palette);
    pixman_image_set_indexed(pixman.placed, &pixman.palette);

    uint32_t *pixels = pixman_image_get_data(pixman.source);
    for (int i = 0; i < mode.width * mode.height; i++) {
        unsigned value = form_pixel(&screen->form, i % mode.width, i / mode.width);
        if (true_colour)
            pixels[i] = value;
        else
            ((uint8_t *)pixels)[i] = (uint8_t)value;
    }
    pixman.transform = (pixman_transform_t){{[2] = {0, 0, pixman_fixed_1}}};
    set_axis(pixman.transform.matrix[layout->transposed], 0, &layout->across);
    set_axis(pixman.transform.matrix[!layout->transposed], 1, &layout->down);
}

static SDL_Surface *as_surface(pixman_image_t *image)
{
    bool indexed = pixman_image_get_format(image) == PIXMAN_c8;
    return SDL_CreateRGBSurfaceWithFormatFrom(
        pixman_image_get_data(image), pixman_image_get_width(image), pixman_image_get_height(image),
        indexed ? 8 : 32, pixman_image_get_stride(image),
        indexed ? SDL_PIXELFORMAT_INDEX8 : SDL_PIXELFORMAT_RGB888);
}

static void prepare_sdl(const struct screen *screen)
{
    sdl.source = as_surface(pixman.source);
    sdl.looked_up = as_surface(pixman.looked_up);
    sdl.display = as_surface(pixman.display);
    for (int i = 0; sdl.source->format->palette && i < PALETTE_SIZE; i++) {
        uint32_t rgb = screen->palette[i];
        SDL_Color colour = {(Uint8)(rgb >> 16), (Uint8)(rgb >> 8), (Uint8)rgb, 255};
        SDL_SetPaletteColors(sdl.source->format->palette, &colour, i, 1);
    }
}

struct peers peers_prepare(const struct screen *screen, const struct layout *layout,
                           struct surface display)
{
    struct peers peers = {{pixman_in_one_step}};
    shown = layout_to_display(layout, screen_box(screen));
    prepare_pixman(screen, layout, display);
    prepare_sdl(screen);
    if (screen->mode.planes != TRUE_COLOUR) {
        peers.pixman[1] = pixman_look_up_first;
        peers.pixman[2] = pixman_look_up_last;
    }
    /* It cannot turn a surface, and at a broken scale it picks other pixels. */
    if (!layout->transposed && layout->across.shown % layout->across.source == 0)
        peers.sdl[0] = by_sdl;
    return peers;
}

void peers_free(void)
{
    SDL_FreeSurface(sdl.source);
    SDL_FreeSurface(sdl.looked_up);
    SDL_FreeSurface(sdl.display);
    pixman_image_unref(pixman.source);
    pixman_image_unref(pixman.looked_up);
    pixman_image_unref(pixman.placed);
    pixman_image_unref(pixman.display);
}
