#include "daemon/display/convert.h"

#include "protocol/quota.h"
#include "protocol/st/layouts.h"

#include <stdlib.h>
#include <string.h>

const struct pixel_format xrgb8888 = {4, {16, 8}, {8, 8}, {0, 8}, 0};
const struct pixel_format rgb565 = {2, {11, 5}, {5, 6}, {0, 5}, 0};

enum { GROUP = 16, BAND = 4 * GROUP, LINE_ROOM = LIMIT_SCREEN_SIDE + 2 * KERNEL_SLACK };

void converter_free(struct converter *converter)
{
    form_memory_free((uint8_t *)converter->map);
    form_memory_free(converter->band);
    form_memory_free(converter->values);
    form_memory_free((uint8_t *)converter->line);
    form_memory_free((uint8_t *)converter->scaled);
    *converter = (struct converter){0};
}

/* The scale if it is a whole number, else 1. */
static int whole_factor(const struct axis *axis)
{
    return axis->shown % axis->source ? 1 : axis->shown / axis->source;
}

bool converter_prepare(struct converter *converter, const struct layout *layout,
                       const struct pixel_format *format)
{
    size_t row = (size_t)(layout->width + KERNEL_SLACK * whole_factor(&layout->across));
    converter_free(converter);
    *converter = (struct converter){
        .kernels = kernels_available()[0],
        .layout = *layout,
        .format = *format,
        .map = (int32_t *)form_memory_new(row * sizeof(int32_t)),
        .band = form_memory_new((size_t)BAND * LINE_ROOM),
        .values = form_memory_new(LINE_ROOM),
        .line = (uint32_t *)form_memory_new(LINE_ROOM * sizeof(uint32_t)),
        .scaled = (uint32_t *)form_memory_new(row * sizeof(uint32_t)),
    };
    if (!converter->map || !converter->band || !converter->values || !converter->line ||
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

int sprite_pixel(const uint8_t *sprite, int x, int y, int colours)
{
    const uint8_t *row = sprite + SPRITE_ROWS + 4 * y;
    bool mask = get16(row) >> (15 - x) & 1, image = get16(row + 2) >> (15 - x) & 1;
    if (!mask && !image)
        return SEE_THROUGH;
    if (!mask && word_at(sprite + SPRITE_FORMAT, 0) < 0)
        return INVERT;
    return get16(sprite + (image ? SPRITE_FG : SPRITE_BG)) & (colours - 1);
}

/* Reads one row of the box. values[0] is the first pixel of the group that the box starts in. */
static void read_row(const struct converter *converter, const struct scene *scene, struct box box,
                     int y, uint8_t *values)
{
    const struct form *form = &scene->screen->form;
    int first = box.left & ~15, colours = screen_colours(scene->screen);
    converter->kernels->unpack(values, form_group(form, first, y), (box.right - first) / GROUP + 1,
                               form->planes);
    box.top = box.bottom = y;
    struct box cursor = box_meet(scene->text_cursor, box), pointer = box_meet(scene->pointer, box);
    for (int x = cursor.left; x <= cursor.right && !box_is_empty(cursor); x++)
        values[x - first] ^= (uint8_t)(colours - 1);
    for (int x = pointer.left; x <= pointer.right && !box_is_empty(pointer); x++) {
        int value = sprite_pixel(scene->pointer_sprite, x - scene->pointer.left,
                                 y - scene->pointer.top, colours);
        if (value != SEE_THROUGH)
            values[x - first] =
                (uint8_t)(value == INVERT ? values[x - first] ^ (colours - 1) : value);
    }
}

static const uint8_t *gather(uint8_t *restrict out, const uint8_t *values, ptrdiff_t step,
                             int count)
{
#pragma GCC unroll 8
    for (int i = 0; i < count; i++)
        out[i] = values[i * step];
    return out;
}

/* Copies the scaled line to each row of the box. */
static void write_rows(const struct converter *converter, struct box box, struct surface surface)
{
    uint32_t *pixels = converter->scaled;
    int bytes = converter->format.bytes, count = box_width(box);
    for (int i = 0; bytes == 2 && i < count; i += 8) {
        uint16_t narrow[8];
        for (int j = 0; j < 8; j++)
            narrow[j] = (uint16_t)pixels[i + j];
        memcpy((uint8_t *)pixels + 2 * i, narrow, sizeof narrow);
    }
    for (int y = box.top; y <= box.bottom; y++)
        memcpy(surface.pixels + y * surface.pitch + box.left * bytes, pixels,
               (size_t)(count * bytes));
}

/* The part of the work that is the same for every line of a box. */
struct pass {
    const struct converter *converter;
    struct surface surface;
    struct colouring colouring;
    int first, count; /* the box's pixels along a line, in the display's direction */
    int left, right;  /* the display's columns that show them, from the picture's edge */
};

/* `line` is a row of the picture, or a column if it is transposed. Its values lie `step` apart. */
static void show_line(const struct pass *pass, const uint8_t *values, ptrdiff_t step, int line)
{
    const struct converter *converter = pass->converter;
    const struct axis *across = &converter->layout.across, *down = &converter->layout.down;
    line = down->reversed ? down->source - 1 - line : line;
    struct box box = {pass->left, axis_shown(down, line), pass->right,
                      axis_shown(down, line + 1) - 1};
    if (box_is_empty(box))
        return;
    if (across->reversed)
        values = gather(converter->values, values + (pass->count - 1) * step, -step, pass->count);
    else if (step != 1)
        values = gather(converter->values, values, step, pass->count);
    const struct kernels *kernels = converter->kernels;
    if (across->shown == across->source * pass->colouring.factor) {
        kernels->colour(converter->scaled, values, pass->count, &pass->colouring);
    } else {
        kernels->colour(converter->line + pass->first, values, pass->count, &pass->colouring);
        kernels = across->shown > across->source ? kernels : &portable_kernels;
        kernels->stretch(converter->scaled, converter->line, converter->map + box.left,
                         box_width(box));
    }
    write_rows(converter, box_moved(box, across->offset, down->offset), pass->surface);
}

/* A band of columns at a time, narrow enough to stay in the cache. */
static void show_columns(const struct pass *pass, const struct scene *scene, struct box box)
{
    uint8_t *band = pass->converter->band;
    for (int left = box.left & ~15; left <= box.right; left += BAND) {
        struct box part = box_meet(box, (struct box){left, box.top, left + BAND - 1, box.bottom});
        for (int y = box.top; y <= box.bottom; y++)
            read_row(pass->converter, scene, part, y, band + (y - box.top) * BAND);
        for (int x = part.left; x <= part.right; x++)
            show_line(pass, band + (x - left), BAND, x);
    }
}

void convert_box(const struct converter *converter, const struct scene *scene, struct box box,
                 struct surface surface)
{
    const struct layout *layout = &converter->layout;
    struct box turned = layout_turn(layout, box);
    struct pass pass = {
        .converter = converter,
        .surface = surface,
        .colouring = {converter->palette, screen_colours(scene->screen),
                      whole_factor(&layout->across), converter->map},
        .first = turned.left,
        .count = box_width(turned),
        .left = axis_shown(&layout->across, turned.left),
        .right = axis_shown(&layout->across, turned.right + 1) - 1,
    };
    if (layout->transposed) {
        show_columns(&pass, scene, box);
        return;
    }
    for (int y = box.top; y <= box.bottom; y++) {
        read_row(converter, scene, box, y, converter->band);
        show_line(&pass, converter->band + (box.left & 15), 1, y);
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
        write_rows(converter, sides[i], surface);
    }
}
