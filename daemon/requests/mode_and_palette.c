/* The requests `mode` and `palette`. */
#include "daemon/requests/handlers.h"

bool handle_mode(struct call *call)
{
    struct machine *machine = call_machine(call);
    struct mode mode;
    return mode_parse(call_text(call, 0), machine->native, &mode, &call->problem) &&
           machine_boot(machine, mode, &call->problem);
}

/* In true colour only the pointer follows the palette. The box is never empty, since it is damage
 * that has a new palette saved. */
static struct box recoloured_box(const struct machine *machine)
{
    struct box screen = screen_box(&machine->screen),
               pointer = box_meet(pointer_box(&machine->pointer), screen);
    if (machine->screen.mode.planes != TRUE_COLOUR)
        return screen;
    return box_is_empty(pointer) ? box_at(0, 0, 1, 1) : pointer;
}

bool handle_palette(struct call *call)
{
    struct machine *machine = call_machine(call);
    struct screen *screen = &machine->screen;
    int colours = screen_colours(screen);
    if (!call->request->length) {
        uint8_t *out = buffer_extend(&call->answer, 3 * (size_t)colours);
        for (int i = 0; out && i < colours; i++)
            put_rgb(out + 3 * i, screen->palette[i]);
        call->answer_kind = REPLY_COLOURS;
        return true;
    }
    int first = call_argument(call, 0), count = (int)(call->request->length / 3);
    if (first < 0 || first + count > colours)
        return refuse_call(call, "palette entry %d does not fit: this mode has 0 to %d",
                           first < 0 ? first : max_int(first, colours), colours - 1);
    for (int i = 0; i < count; i++)
        screen->palette[first + i] = get_rgb(call->request->data + 2 + 3 * i);
    damage_add(&machine->damage, recoloured_box(machine));
    return true;
}
