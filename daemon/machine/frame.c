#include "daemon/machine/frame.h"

#include "daemon/draw/brush.h"
#include "protocol/requests.h"

static void copy_box(const struct form *to, const struct form *from, struct box box)
{
    size_t length = (size_t)((box.right >> 4) - (box.left >> 4) + 1) * 2 * (size_t)from->planes;
    length = min_size(length, (size_t)(from->pitch - (form_group(from, box.left, 0) - from->base)));
    for (int y = box.top; y <= box.bottom; y++)
        memcpy(form_group(to, box.left, y), form_group(from, box.left, y), length);
}

bool frame_copy(struct frame *frame, const struct machine *machine, const struct damage *changed)
{
    const struct screen *live = &machine->screen;
    struct screen *copy = &frame->screen;
    if (!mode_equal(copy->mode, live->mode) && !screen_resize(copy, live->mode))
        return false;
    if (frame->boots != machine->boots ||
        memcmp(copy->palette, live->palette, sizeof copy->palette) != 0) {
        memcpy(copy->palette, live->palette, sizeof copy->palette);
        frame->boots = machine->boots;
        frame->generation++;
    }
    for (int i = 0; i < changed->count; i++) {
        struct box box = box_meet(changed->boxes[i], screen_box(live));
        if (!box_is_empty(box))
            copy_box(&copy->form, &live->form, box);
    }
    frame->cursor = console_lit_cursor(machine);
    return true;
}

/* Python of version 1.0 asks for just this many rows, and would ask for ever in true colour. */
bool frame_check_rows(const struct frame *frame, int rows, struct problem *problem)
{
    return frame->screen.mode.planes != TRUE_COLOUR || rows != INT16_MAX ||
           refuse(problem,
                  "the screen is in true colour, which clients of version 1.0 cannot read; "
                  "upgrade, or ask `frame` for at most %d rows",
                  LIMIT_SCREEN_SIDE);
}

void frame_encode(const struct frame *frame, int y, int rows, struct buffer *out)
{
    const struct screen *screen = &frame->screen;
    struct form form = screen->form;
    y = clamp_int(y, 0, screen->mode.height);
    rows = clamp_int(rows, 0, min_int(screen->mode.height - y, LIMIT_PEEK / (int)form.pitch));
    const int header[FRAME_HEADER_WORDS] = {
        [FRAME_WIDTH] = screen->mode.width,
        [FRAME_HEIGHT] = screen->mode.height,
        [FRAME_PLANES] = screen->mode.planes,
        [FRAME_GENERATION] = frame->generation,
        [FRAME_Y] = y,
        [FRAME_ROWS] = rows,
    };
    for (int i = 0; i < FRAME_HEADER_WORDS; i++)
        buffer_add16(out, (uint32_t)header[i]);
    size_t palette_size = 3 * (size_t)screen_colours(screen), size = (size_t)(rows * form.pitch);
    uint8_t *palette = buffer_reserve(out, palette_size + size + FORM_SLACK);
    if (!palette)
        return;
    buffer_extend(out, palette_size + size);
    for (int i = 0; i < screen_colours(screen); i++)
        put_rgb(palette + 3 * i, screen->palette[i]);
    form.base = memcpy(palette + palette_size, form_group(&screen->form, 0, y), size);

    struct ink invert = ink_of_mode(MODE_XOR, 0, 0);
    struct brush brush;
    brush_init(&brush, &form, box_at(0, 0, screen->mode.width, rows), &invert);
    fill_box(&brush, box_moved(frame->cursor, 0, -y));
}
