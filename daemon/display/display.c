#include "daemon/display/display.h"

#include <string.h>

void display_forget(struct display *display)
{
    display->mode = (struct mode){0};
    display->unfinished = true;
}

void display_use(struct display *display, struct output *output)
{
    if (display->output)
        display->output->ops->destroy(display->output);
    converter_free(&display->converter);
    *display = (struct display){.options = display->options, .output = output, .off = display->off};
    display_forget(display);
    if (output && display->off)
        output->ops->set_power(output, false);
}

void display_set_power(struct display *display, bool on)
{
    if (display->off == !on)
        return;
    display->off = !on;
    display_forget(display);
    if (!display->output)
        return;
    cursor_hide(&display->cursor, display->output);
    display->output->ops->set_power(display->output, on);
}

struct layout display_layout(const struct display *display, struct mode mode)
{
    const struct output *output = display->output;
    return layout_of(mode, output->width, output->height, display->options.placement);
}

static bool prepare(struct display *display, const struct screen *screen)
{
    struct output *output = display->output;
    struct layout layout = display_layout(display, screen->mode);
    if (!converter_prepare(&display->converter, &layout, &output->format))
        return false;
    display->mode = screen->mode;
    display->mixed_pointer = no_box;
    display->needs_border[0] = display->needs_border[1] = true;
    display->stale[0] = display->stale[1] = (struct damage){1, {screen_box(screen)}};
    cursor_hide(&display->cursor, output);
    return true;
}

/* Adds the damage that follows from a pointer that is, or was, mixed in. */
static void follow_mixed_pointer(struct display *display, const struct scene *scene,
                                 struct damage *changed)
{
    if (box_equal(display->mixed_pointer, scene->pointer) &&
        memcmp(display->mixed_sprite, scene->pointer_sprite, SPRITE_SIZE) == 0)
        return;
    damage_add(changed, box_meet(display->mixed_pointer, screen_box(scene->screen)));
    damage_add(changed, box_meet(scene->pointer, screen_box(scene->screen)));
    display->mixed_pointer = scene->pointer;
    memcpy(display->mixed_sprite, scene->pointer_sprite, SPRITE_SIZE);
}

static enum shown show_back_buffer(struct display *display, const struct scene *scene)
{
    struct output *output = display->output;
    int back = display->back;
    struct damage *stale = &display->stale[back], written = {0};
    if (display->needs_border[back]) {
        convert_border(&display->converter, display->options.border, output->surfaces[back]);
        damage_add(&written, box_at(0, 0, output->width, output->height));
    }
    converter_set_palette(&display->converter, scene->screen);
    for (int i = 0; i < stale->count; i++) {
        convert_box(&display->converter, scene, stale->boxes[i], output->surfaces[back]);
        damage_add(&written, layout_to_display(&display->converter.layout, stale->boxes[i]));
    }
    stale->count = 0;
    display->needs_border[back] = false;
    display->back = (back + 1) % output->surface_count;
    return output->ops->show(output, back, &written);
}

enum shown display_show(struct display *display, const struct scene *scene,
                        const struct damage *changed, bool always)
{
    struct output *output = display->output;
    const struct layout *layout = &display->converter.layout;
    display->unfinished = false;
    if (!mode_equal(display->mode, scene->screen->mode)) {
        if (!prepare(display, scene->screen))
            return SHOWN_NEVER;
        always = true;
    }
    bool wanted = !box_is_empty(scene->pointer) && !display->options.never_pointer;
    bool on_plane = wanted && cursor_suits(&display->cursor, output, layout, scene);
    struct scene mixed = *scene;
    if (on_plane || !wanted)
        mixed.pointer = no_box;
    struct damage news = {0};
    for (int i = 0; i < changed->count; i++) /* some may date from an earlier mode */
        damage_add(&news, box_meet(changed->boxes[i], screen_box(scene->screen)));
    follow_mixed_pointer(display, &mixed, &news);
    for (int i = 0; i < output->surface_count; i++)
        damage_add_all(&display->stale[i], &news);
    enum shown shown = news.count || always ? show_back_buffer(display, &mixed) : SHOWN_NOW;

    /* Last, because the plane needs a mode to have been set. */
    if (!on_plane)
        cursor_hide(&display->cursor, output);
    else if (!cursor_show(&display->cursor, output, layout, scene))
        display->unfinished = true;
    return shown;
}
