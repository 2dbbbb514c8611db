#include "daemon/convert/layout.h"

struct layout layout_of(struct mode mode, int width, int height, struct placement placement)
{
    int turns = placement.quarter_turns;
    struct layout layout = {.width = width, .height = height, .transposed = turns & 1};
    int wide = mode.width, tall = mode.height * mode_pixel_height(mode);
    int across = layout.transposed ? tall : wide, down = layout.transposed ? wide : tall;
    int factor = min_int(width / across, height / down);
    int shown_across = across * factor, shown_down = down * factor;
    if (placement.fit || !factor) {
        shown_across = clamp_int(across * height / down, 1, width);
        shown_down = clamp_int(down * width / across, 1, height);
    }
    layout.across = (struct axis){layout.transposed ? mode.height : mode.width, shown_across,
                                  (width - shown_across) / 2, turns == 1 || turns == 2};
    layout.down = (struct axis){layout.transposed ? mode.width : mode.height, shown_down,
                                (height - shown_down) / 2, turns == 2 || turns == 3};
    struct axis *along_x = layout.transposed ? &layout.down : &layout.across;
    along_x->reversed ^= placement.mirrored;
    return layout;
}

int axis_shown(const struct axis *axis, int source)
{
    int scaled = source * axis->shown;
    return scaled / axis->source + (scaled % axis->source > 0);
}

static struct box transpose_if(bool transposed, struct box box)
{
    return transposed ? (struct box){box.top, box.left, box.bottom, box.right} : box;
}

static struct box mirror(const struct layout *layout, struct box box)
{
    int last_x = layout->across.source - 1, last_y = layout->down.source - 1;
    if (layout->across.reversed)
        box = (struct box){last_x - box.right, box.top, last_x - box.left, box.bottom};
    if (layout->down.reversed)
        box = (struct box){box.left, last_y - box.bottom, box.right, last_y - box.top};
    return box;
}

struct box layout_turn(const struct layout *layout, struct box box)
{
    return mirror(layout, transpose_if(layout->transposed, box));
}

struct box layout_turn_back(const struct layout *layout, struct box turned)
{
    return transpose_if(layout->transposed, mirror(layout, turned));
}

struct box layout_to_display(const struct layout *layout, struct box box)
{
    box = layout_turn(layout, box);
    box = (struct box){axis_shown(&layout->across, box.left), axis_shown(&layout->down, box.top),
                       axis_shown(&layout->across, box.right + 1) - 1,
                       axis_shown(&layout->down, box.bottom + 1) - 1};
    return box_moved(box, layout->across.offset, layout->down.offset);
}

static int nearest_source(const struct axis *axis, int place)
{
    return axis_source(axis, clamp_int(place - axis->offset, 0, axis->shown - 1));
}

void layout_to_picture(const struct layout *layout, int *x, int *y)
{
    struct box pixel = layout_turn_back(layout, box_at(nearest_source(&layout->across, *x),
                                                       nearest_source(&layout->down, *y), 1, 1));
    *x = pixel.left;
    *y = pixel.top;
}
