#include "daemon/display/display.h"

#include <string.h>

enum { BAND = 64 }; /* lines of the picture that are converted between two looks at the clock */

void display_forget(struct display *display)
{
    display->mode = (struct mode){0};
    display->needs_frame = true;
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

bool display_is_behind(const struct display *display)
{
    return display_is_active(display) && !display->output->busy &&
           (display->needs_frame || display->output->needs_frame || display->needs_cursor);
}

struct placement display_placement(const struct display *display)
{
    struct placement placement = display->options.placement;
    if (display->output && !display->options.turn_is_given)
        placement.quarter_turns = display->output->console.quarter_turns;
    placement.mirrored = display->output && display->output->console.mirrored;
    return placement;
}

struct layout display_layout(const struct display *display, struct mode mode)
{
    const struct output *output = display->output;
    return layout_of(mode, output->width, output->height, display_placement(display));
}

static bool prepare(struct display *display, const struct screen *screen)
{
    struct output *output = display->output;
    struct layout layout = display_layout(display, screen->mode);
    if (!converter_prepare(&display->converter, &layout, &output->format))
        return false;
    display->mode = screen->mode;
    display->mixed_pointer = no_box;
    display->needs_frame = display->needs_border[0] = display->needs_border[1] = true;
    display->stale[0] = display->stale[1] = (struct damage){1, {screen_box(screen)}};
    cursor_hide(&display->cursor, output);
    return true;
}

/* The box may date from an earlier mode. */
static void note_change(struct display *display, const struct scene *scene, struct box box)
{
    box = box_meet(box, screen_box(scene->screen));
    display->needs_frame |= !box_is_empty(box);
    for (int i = 0; i < display->output->surface_count; i++)
        damage_add(&display->stale[i], box);
}

/* Notes the damage that follows from a pointer that is, or was, mixed in. */
static void follow_mixed_pointer(struct display *display, const struct scene *scene)
{
    if (box_equal(display->mixed_pointer, scene->pointer) &&
        memcmp(display->mixed_sprite, scene->pointer_sprite, SPRITE_SIZE) == 0)
        return;
    note_change(display, scene, display->mixed_pointer);
    note_change(display, scene, scene->pointer);
    display->mixed_pointer = scene->pointer;
    memcpy(display->mixed_sprite, scene->pointer_sprite, SPRITE_SIZE);
}

/* Cuts from the damage some lines that run along the display's rows. */
static struct box take_band(struct damage *stale, bool transposed)
{
    struct box *rest = &stale->boxes[stale->count - 1], band = *rest;
    if (transposed) {
        band.right = min_int(band.right, band.left | (BAND - 1));
        rest->left = band.right + 1;
    } else {
        band.bottom = min_int(band.bottom, band.top | (BAND - 1));
        rest->top = band.bottom + 1;
    }
    stale->count -= box_is_empty(*rest);
    return band;
}

/* False if the deadline came first. */
static bool convert_back_buffer(struct display *display, const struct scene *scene,
                                uint64_t deadline)
{
    const struct output *output = display->output;
    const struct layout *layout = &display->converter.layout;
    struct surface surface = output->surfaces[display->back];
    struct damage *stale = &display->stale[display->back];
    if (display->needs_border[display->back]) {
        convert_border(&display->converter, display->options.border, surface);
        damage_add(&display->written, box_at(0, 0, output->width, output->height));
        display->needs_border[display->back] = false;
    }
    converter_set_palette(&display->converter, scene->screen);
    while (stale->count) {
        struct box band = take_band(stale, layout->transposed);
        convert_box(&display->converter, scene, band, surface);
        damage_add(&display->written, layout_to_display(layout, band));
        if (stale->count && uv_hrtime() >= deadline)
            return false;
    }
    return true;
}

static void show_back_buffer(struct display *display)
{
    struct output *output = display->output;
    display->needs_frame = output->needs_frame = false;
    output->ops->show(output, display->back, &display->written);
    display->written.count = 0;
    display->back = (display->back + 1) % output->surface_count;
}

static void update_cursor(struct display *display, const struct scene *scene, bool on_plane)
{
    struct output *output = display->output;
    display->needs_cursor = on_plane && !output->lit;
    if (!on_plane)
        cursor_hide(&display->cursor, output);
    else if (output->lit)
        display->needs_cursor =
            !cursor_show(&display->cursor, output, &display->converter.layout, scene);
}

enum display_result display_show(struct display *display, const struct scene *scene,
                                 const struct damage *changed, uint64_t deadline)
{
    struct output *output = display->output;
    if (!mode_equal(display->mode, scene->screen->mode) && !prepare(display, scene->screen))
        return DISPLAY_FAILED;
    bool wanted = !box_is_empty(scene->pointer) && !display->options.never_pointer;
    bool on_plane =
        wanted && cursor_suits(&display->cursor, output, &display->converter.layout, scene);
    struct scene mixed = *scene;
    if (on_plane || !wanted)
        mixed.pointer = no_box;
    for (int i = 0; i < changed->count; i++)
        note_change(display, scene, changed->boxes[i]);
    follow_mixed_pointer(display, &mixed);
    update_cursor(display, scene, on_plane);
    if (output->busy || !(display->needs_frame || output->needs_frame))
        return DISPLAY_DONE;
    if (!convert_back_buffer(display, &mixed, deadline))
        return DISPLAY_PAUSED;
    show_back_buffer(display);
    return DISPLAY_DONE;
}
