#include "daemon/display/cursor.h"

#include <stdlib.h>
#include <string.h>

static bool inverts(const uint8_t *sprite)
{
    for (int y = 0; y < SPRITE_SIDE && word_at(sprite + SPRITE_FORMAT, 0) < 0; y++)
        if (get16(sprite + SPRITE_ROWS + 4 * y + 2) & ~get16(sprite + SPRITE_ROWS + 4 * y))
            return true;
    return false;
}

bool cursor_suits(const struct hardware_cursor *cursor, const struct output *output,
                  const struct layout *layout, const struct scene *scene)
{
    int size =
        max_int(axis_shown(&layout->across, SPRITE_SIDE), axis_shown(&layout->down, SPRITE_SIDE));
    return output->ops->set_cursor && !cursor->missing && size <= output->cursor_size &&
           !inverts(scene->pointer_sprite);
}

/* Clear pixels are all zero, since the plane takes premultiplied alpha. */
static bool upload(struct output *output, const struct layout *layout, const struct scene *scene)
{
    int size = output->cursor_size;
    uint32_t *argb = calloc((size_t)size * (size_t)size, sizeof *argb);
    struct box turned = layout_turn(layout, scene->pointer);
    for (int i = 0; argb && i < size * size; i++) {
        struct box pixel = box_at(turned.left + axis_source(&layout->across, i % size),
                                  turned.top + axis_source(&layout->down, i / size), 1, 1);
        if (!box_holds(turned, pixel))
            continue;
        pixel = layout_turn_back(layout, pixel);
        int value = sprite_pixel(scene->pointer_sprite, pixel.left - scene->pointer.left,
                                 pixel.top - scene->pointer.top, screen_colours(scene->screen));
        argb[i] = value >= 0 ? 0xff000000 | scene->screen->palette[value] : 0;
    }
    bool taken = argb && output->ops->set_cursor(output, argb);
    free(argb);
    return taken;
}

bool cursor_show(struct hardware_cursor *cursor, struct output *output, const struct layout *layout,
                 const struct scene *scene)
{
    const uint8_t *sprite = scene->pointer_sprite;
    int last = screen_colours(scene->screen) - 1;
    uint32_t bg = scene->screen->palette[get16(sprite + SPRITE_BG) & last];
    uint32_t fg = scene->screen->palette[get16(sprite + SPRITE_FG) & last];
    struct box place = layout_to_display(layout, scene->pointer);
    if (!cursor->shown || cursor->x != place.left || cursor->y != place.top)
        output->ops->move_cursor(output, place.left, place.top);
    cursor->x = place.left;
    cursor->y = place.top;
    if (cursor->shown && cursor->bg == bg && cursor->fg == fg &&
        memcmp(cursor->sprite, sprite, SPRITE_SIZE) == 0)
        return true;
    memcpy(cursor->sprite, sprite, SPRITE_SIZE);
    cursor->bg = bg;
    cursor->fg = fg;
    cursor->shown = upload(output, layout, scene);
    cursor->missing = !cursor->shown;
    return cursor->shown;
}

void cursor_hide(struct hardware_cursor *cursor, struct output *output)
{
    if (cursor->shown)
        output->ops->set_cursor(output, NULL);
    cursor->shown = false;
}
