#include "daemon/convert/scene.h"

#include "protocol/st/layouts.h"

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

bool scene_has_overlay(const struct scene *scene, struct box box)
{
    return !box_is_empty(box_meet(scene->text_cursor, box)) ||
           !box_is_empty(box_meet(scene->pointer, box));
}

/* What is seen at x, y, where the screen has `pixel`. */
static uint32_t overlaid(const struct scene *scene, int x, int y, uint32_t pixel)
{
    const struct screen *screen = scene->screen;
    bool true_colour = screen->mode.planes == TRUE_COLOUR;
    uint32_t all_bits = true_colour ? 0xffffff : (uint32_t)screen_colours(screen) - 1;
    if (box_has(scene->text_cursor, x, y))
        pixel ^= all_bits;
    if (!box_has(scene->pointer, x, y))
        return pixel;
    int value = sprite_pixel(scene->pointer_sprite, x - scene->pointer.left, y - scene->pointer.top,
                             screen_colours(screen));
    if (value == SEE_THROUGH)
        return pixel;
    if (value == INVERT)
        return pixel ^ all_bits;
    return true_colour ? screen->palette[value] : (uint32_t)value;
}

/* Rows that have been read: `first` is the pixel at left, top. */
struct rows {
    void *first;
    int left, top;
    ptrdiff_t step;
};

static void lay_over(const struct scene *scene, struct box box, struct box done, struct rows rows)
{
    uint32_t *pixels = rows.first;
    uint8_t *values = rows.first;
    for (int y = box.top; y <= box.bottom; y++) {
        for (int x = box.left; x <= box.right; x++) {
            ptrdiff_t at = (y - rows.top) * rows.step + (x - rows.left);
            if (box_has(done, x, y))
                continue;
            if (scene->screen->mode.planes == TRUE_COLOUR)
                pixels[at] = overlaid(scene, x, y, pixels[at]);
            else
                values[at] = (uint8_t)overlaid(scene, x, y, values[at]);
        }
    }
}

static void add_overlays(const struct scene *scene, struct box box, struct rows rows)
{
    struct box cursor = box_meet(scene->text_cursor, box), pointer = box_meet(scene->pointer, box);
    if (!box_is_empty(cursor))
        lay_over(scene, cursor, no_box, rows);
    if (!box_is_empty(pointer))
        lay_over(scene, pointer, cursor, rows);
}

void scene_read_values(const struct scene *scene, const struct kernels *kernels, struct box box,
                       uint8_t *values, ptrdiff_t step)
{
    const struct form *form = &scene->screen->form;
    int left = box.left & ~15, groups = (box.right - left) / 16 + 1;
    for (int y = box.top; y <= box.bottom; y++)
        kernels->unpack(values + (y - box.top) * step, form_group(form, left, y), groups,
                        form->planes);
    add_overlays(scene, box, (struct rows){values, left, box.top, step});
}

void scene_read_rgb(const struct scene *scene, const struct kernels *kernels, struct box box,
                    uint32_t *pixels, ptrdiff_t step)
{
    const struct form *form = &scene->screen->form;
    for (int y = box.top; y <= box.bottom; y++)
        kernels->read_rgb(pixels + (y - box.top) * step,
                          form->base + y * form->pitch + 4 * box.left, box_width(box));
    add_overlays(scene, box, (struct rows){pixels, box.left, box.top, step});
}
