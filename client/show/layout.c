#include "client/show/layout.h"

#include <string.h>

/* The display's size in upright pixels, which is what the mode `native` has. */
static bool read_display_size(struct linea *linea, struct size *size, struct problem *problem)
{
    static const char key[] = " NATIVE=";
    const char *reply;
    int numbers[2];
    if (linea_request(linea, "info", 4, &reply) < 0)
        return refuse(problem, "%s", linea_error(linea));
    const char *value = strstr(reply, key);
    value = value ? value + strlen(key) : "";
    if (!parse_dimensions((struct slice){value, strcspn(value, " ")}, numbers, 2))
        return refuse(problem, "the daemon does not tell its display's size");
    *size = (struct size){numbers[0], numbers[1]};
    return true;
}

bool layout_read(struct linea *linea, const struct show_settings *settings, struct layout *layout,
                 struct problem *problem)
{
    struct mode present;
    struct size display;
    if (linea_get_mode(linea, &present.width, &present.height, &present.planes) < 0)
        return refuse(problem, "%s", linea_error(linea));
    if (!read_display_size(linea, &display, problem))
        return false;
    struct mode mode = present;
    if (settings->is_photo_frame)
        mode = (struct mode){display.width, display.height, TRUE_COLOUR};
    struct area box = settings->place == ON_WHOLE_SCREEN ? screen_area(mode) : settings->box;
    struct room room = {{box.width, box.height},
                        settings->fit == FIT_COVER ? FIT_COVER : FIT_CONTAIN,
                        .tall_pixels = mode_pixel_height(mode) > 1};
    if (settings->place == AT_POINT) {
        box.width = max_int(display.width, mode.width);
        box.height = max_int(display.height, mode.height);
        room = (struct room){{box.width, box.height}, FIT_SHRINK};
    } else if (settings->place == ON_WHOLE_SCREEN && mode.planes != TRUE_COLOUR) {
        room = (struct room){display, settings->fit, .needs_palette = true};
    }
    *layout = (struct layout){mode, !mode_equal(mode, present), box, room};
    return true;
}

bool layout_check(const struct layout *layout, const struct show_settings *settings,
                  struct problem *problem)
{
    return settings->place != IN_BOX ||
           !area_is_empty(area_overlap(layout->box, screen_area(layout->mode))) ||
           refuse(problem, "the box lies outside the screen, which is %dx%d", layout->mode.width,
                  layout->mode.height);
}

struct area layout_place(const struct layout *layout, const struct image *image)
{
    struct area box = layout->box;
    struct area area = {box.x, box.y, image->picture.width, image->picture.height};
    if (layout->room.fit != FIT_SHRINK) {
        area.x += (box.width - area.width) / 2;
        area.y += (box.height - area.height) / 2;
    }
    return area;
}
