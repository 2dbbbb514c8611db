#include "daemon/convert/convert.h"

#include <stdlib.h>
#include <string.h>

const struct pixel_format xrgb8888 = {4, {16, 8}, {8, 8}, {0, 8}, 0};
const struct pixel_format rgb565 = {2, {11, 5}, {5, 6}, {0, 5}, 0};

/* A turned picture is read this many columns at a time, which stay in the cache. */
enum { BAND = 4 * TRANSPOSED_LINES };

void converter_free(struct converter *converter)
{
    form_memory_free((uint8_t *)converter->map);
    form_memory_free(converter->band);
    form_memory_free(converter->turned);
    form_memory_free((uint8_t *)converter->line);
    form_memory_free((uint8_t *)converter->scaled);
    *converter = (struct converter){0};
}

/* The scale if it is a whole number, else 1. */
static int whole_factor(const struct axis *axis)
{
    return axis->shown % axis->source ? 1 : axis->shown / axis->source;
}

/* Items for one line in the display's direction. Lines so far apart share no set of a cache. */
static ptrdiff_t line_room(const struct layout *layout)
{
    return (layout->across.source + 2 * KERNEL_SLACK) / 32 * 32 + 16;
}

bool converter_prepare(struct converter *converter, const struct layout *layout,
                       const struct pixel_format *format)
{
    size_t row = (size_t)(layout->width + KERNEL_SLACK * whole_factor(&layout->across));
    size_t line = (size_t)line_room(layout) * sizeof(uint32_t);
    converter_free(converter);
    *converter = (struct converter){
        .kernels = kernels_available()[0],
        .layout = *layout,
        .format = *format,
        .map = (int32_t *)form_memory_new(row * sizeof(int32_t)),
        .band = form_memory_new(layout->transposed ? BAND * line : line),
        .turned = form_memory_new(layout->transposed ? TRANSPOSED_LINES * line : line),
        .line = (uint32_t *)form_memory_new(line),
        .scaled = (uint32_t *)form_memory_new(row * sizeof(uint32_t)),
    };
    if (!converter->map || !converter->band || !converter->turned || !converter->line ||
        !converter->scaled) {
        converter_free(converter);
        return false;
    }
    for (int n = 0; n < (int)row; n++)
        converter->map[n] = axis_source(&layout->across, min_int(n, layout->across.shown - 1));
    return true;
}

static uint32_t pack(const struct pixel_format *format, uint32_t rgb)
{
    return (rgb >> 16 & 255) << 8 >> (16 - format->red.bits) << format->red.shift |
           (rgb >> 8 & 255) << 8 >> (16 - format->green.bits) << format->green.shift |
           (rgb & 255) << 8 >> (16 - format->blue.bits) << format->blue.shift | format->opaque;
}

void converter_set_palette(struct converter *converter, const struct screen *screen)
{
    for (int i = 0; i < screen_colours(screen); i++)
        converter->palette[i] = pack(&converter->format, screen->palette[i]);
}

/* From 0xRRGGBB, and rounded up to a whole step. */
static void pack_line(struct pixel_format format, uint32_t *restrict out,
                      const uint32_t *restrict pixels, int count)
{
    for (int i = 0; i < count; i += KERNEL_STEP)
        for (int j = 0; j < KERNEL_STEP; j++)
            out[i + j] = pack(&format, pixels[i + j]);
}

static void narrow_line(uint32_t *out, const uint32_t *pixels, int count)
{
    for (int i = 0; i < count; i += KERNEL_STEP) {
        uint16_t narrow[KERNEL_STEP];
        for (int j = 0; j < KERNEL_STEP; j++)
            narrow[j] = (uint16_t)pixels[i + j];
        memcpy((uint8_t *)out + 2 * i, narrow, sizeof narrow);
    }
}

/* Copies a line in the display's format to each row of the box. */
static void write_rows(const struct converter *converter, const uint32_t *pixels, struct box box,
                       struct surface surface)
{
    int bytes = converter->format.bytes, count = box_width(box);
    if (bytes == 2) {
        narrow_line(converter->scaled, pixels, count);
        pixels = converter->scaled;
    }
    for (int y = box.top; y <= box.bottom; y++)
        memcpy(surface.pixels + y * surface.pitch + box.left * bytes, pixels,
               (size_t)(count * bytes));
}

/* The part of the work that is the same for every line of a box. A line is a row of the picture, or
 * a column if it is transposed. */
struct pass {
    const struct converter *converter;
    const struct scene *scene;
    struct surface surface;
    struct colouring colouring;
    bool is_unscaled, is_xrgb;
    int first, count; /* the box's pixels along a line, in the display's direction */
    int left, right;  /* the display's columns that show them, from the picture's edge */
};

/* The display's pixels that show a line: none, if the picture is shrunk and loses that line. */
static struct box shown_box(const struct pass *pass, int line)
{
    const struct layout *layout = &pass->converter->layout;
    const struct axis *down = &layout->down;
    line = down->reversed ? down->source - 1 - line : line;
    struct box box = {pass->left, axis_shown(down, line), pass->right,
                      axis_shown(down, line + 1) - 1};
    return box_moved(box, layout->across.offset, down->offset);
}

static uint32_t *first_pixel(const struct pass *pass, struct box shown)
{
    return (uint32_t *)(pass->surface.pixels + shown.top * pass->surface.pitch) + shown.left;
}

/* How many of a line's pixels a kernel can put straight on the display, which saves a copy. */
static int direct_count(const struct pass *pass, struct box shown)
{
    bool direct = pass->is_unscaled && box_height(shown) == 1 && pass->converter->format.bytes == 4;
    return direct ? pass->count / KERNEL_STEP * KERNEL_STEP : 0;
}

/* Shows the converter's `line`. */
static void write_stretched(const struct pass *pass, struct box shown)
{
    const struct converter *converter = pass->converter;
    const struct axis *across = &converter->layout.across;
    const struct kernels *kernels =
        across->shown > across->source ? converter->kernels : &portable_kernels;
    kernels->stretch(converter->scaled, converter->line, converter->map + pass->left,
                     box_width(shown));
    write_rows(converter, converter->scaled, shown, pass->surface);
}

static void show_values(const struct pass *pass, const uint8_t *values, int line)
{
    const struct converter *converter = pass->converter;
    const struct axis *across = &converter->layout.across;
    const struct kernels *kernels = converter->kernels;
    struct box shown = shown_box(pass, line);
    if (box_is_empty(shown))
        return;
    if (across->shown != across->source * pass->colouring.factor) {
        kernels->colour(converter->line + pass->first, values, pass->count, &pass->colouring);
        write_stretched(pass, shown);
        return;
    }
    int done = direct_count(pass, shown);
    if (done)
        kernels->colour(first_pixel(pass, shown), values, done, &pass->colouring);
    shown.left += done;
    kernels->colour(converter->scaled, values + done, pass->count - done, &pass->colouring);
    write_rows(converter, converter->scaled, shown, pass->surface);
}

static void show_rgb(const struct pass *pass, const uint32_t *pixels, int line)
{
    const struct converter *converter = pass->converter;
    uint32_t *packed = converter->line + pass->first;
    struct box shown = shown_box(pass, line);
    if (box_is_empty(shown))
        return;
    if (!pass->is_xrgb)
        pack_line(converter->format, packed, pixels, pass->count);
    else if (!pass->is_unscaled)
        memcpy(packed, pixels, (size_t)pass->count * sizeof *pixels);
    if (pass->is_unscaled)
        write_rows(converter, pass->is_xrgb ? pixels : packed, shown, pass->surface);
    else
        write_stretched(pass, shown);
}

static void show_planar_row(const struct pass *pass, struct box row)
{
    const struct converter *converter = pass->converter;
    uint8_t *values = converter->band, *turned = converter->turned;
    scene_read_values(pass->scene, converter->kernels, row, values, 0);
    values += row.left & 15;
    if (converter->layout.across.reversed) {
        for (int i = 0, count = pass->count; i < count; i++)
            turned[i] = values[count - 1 - i];
        values = turned;
    }
    show_values(pass, values, row.top);
}

static void show_rgb_row(const struct pass *pass, struct box row)
{
    const struct converter *converter = pass->converter;
    const struct form *form = &pass->scene->screen->form;
    bool reversed = converter->layout.across.reversed;
    struct box shown = shown_box(pass, row.top);
    if (pass->is_xrgb && !reversed && direct_count(pass, shown) == pass->count &&
        !scene_has_overlay(pass->scene, row)) {
        converter->kernels->read_rgb(first_pixel(pass, shown),
                                     form->base + row.top * form->pitch + 4 * row.left,
                                     pass->count);
        return;
    }
    uint32_t *pixels = converter->band, *turned = converter->turned;
    scene_read_rgb(pass->scene, converter->kernels, row, pixels, 0);
    if (reversed) {
        for (int i = 0, count = pass->count; i < count; i++)
            turned[i] = pixels[count - 1 - i];
        pixels = turned;
    }
    show_rgb(pass, pixels, row.top);
}

/* `part` lies within one band. Its rows are read in the display's order, and then transposed. */
static void show_columns(const struct pass *pass, struct box part)
{
    const struct converter *converter = pass->converter;
    const struct kernels *kernels = converter->kernels;
    bool true_colour = pass->scene->screen->mode.planes == TRUE_COLOUR;
    bool reversed = converter->layout.across.reversed;
    ptrdiff_t top_row = reversed ? (pass->count - 1) * BAND : 0, step = reversed ? -BAND : BAND;
    ptrdiff_t room = line_room(&converter->layout);
    uint32_t *pixels = converter->band, *turned_pixels = converter->turned;
    uint8_t *values = converter->band, *turned_values = converter->turned;
    int left = true_colour ? part.left : part.left & ~15;
    if (true_colour)
        scene_read_rgb(pass->scene, kernels, part, pixels + top_row, step);
    else
        scene_read_values(pass->scene, kernels, part, values + top_row, step);

    for (int first = left; first <= part.right; first += TRANSPOSED_LINES) {
        int last = min_int(part.right, first + TRANSPOSED_LINES - 1);
        if (true_colour)
            kernels->transpose_rgb(turned_pixels, room, pixels + (first - left), BAND, pass->count);
        else
            kernels->transpose_values(turned_values, room, values + (first - left), BAND,
                                      pass->count);
        for (int x = max_int(first, part.left); x <= last; x++) {
            if (true_colour)
                show_rgb(pass, turned_pixels + (x - first) * room, x);
            else
                show_values(pass, turned_values + (x - first) * room, x);
        }
    }
}

void convert_box(const struct converter *converter, const struct scene *scene, struct box box,
                 struct surface surface)
{
    const struct layout *layout = &converter->layout;
    struct box turned = layout_turn(layout, box);
    struct pass pass = {
        .converter = converter,
        .scene = scene,
        .surface = surface,
        .colouring = {converter->palette, screen_colours(scene->screen),
                      whole_factor(&layout->across), converter->map},
        .is_unscaled = layout->across.shown == layout->across.source,
        .is_xrgb = memcmp(&converter->format, &xrgb8888, sizeof xrgb8888) == 0,
        .first = turned.left,
        .count = box_width(turned),
        .left = axis_shown(&layout->across, turned.left),
        .right = axis_shown(&layout->across, turned.right + 1) - 1,
    };
    if (layout->transposed) {
        for (int left = box.left & ~15; left <= box.right; left += BAND)
            show_columns(&pass, box_meet(box, box_at(left, box.top, BAND, box_height(box))));
        return;
    }
    for (int y = box.top; y <= box.bottom; y++) {
        struct box row = {box.left, y, box.right, y};
        if (scene->screen->mode.planes == TRUE_COLOUR)
            show_rgb_row(&pass, row);
        else
            show_planar_row(&pass, row);
    }
}

void convert_border(const struct converter *converter, uint32_t rgb, struct surface surface)
{
    const struct layout *layout = &converter->layout;
    struct box picture = box_at(layout->across.offset, layout->down.offset, layout->across.shown,
                                layout->down.shown);
    const struct box sides[] = {
        {0, 0, layout->width - 1, picture.top - 1},
        {0, picture.top, picture.left - 1, picture.bottom},
        {picture.right + 1, picture.top, layout->width - 1, picture.bottom},
        {0, picture.bottom + 1, layout->width - 1, layout->height - 1},
    };
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        for (int x = 0; x < box_width(sides[i]); x++)
            converter->scaled[x] = pack(&converter->format, rgb);
        write_rows(converter, converter->scaled, sides[i], surface);
    }
}
