#include "daemon/requests/colours.h"

static bool read_name(struct call *call, const struct assignment *assignment, struct colour *colour)
{
    const struct screen *screen = &call_machine(call)->screen;
    struct slice name = assigned_name(assignment);
    uint32_t rgb;
    if (!colour_check_unambiguous(fields[assignment->field].name, name, &call->problem) ||
        !colour_by_name(name, &rgb, &call->problem))
        return false;
    /* On a palette screen, a name is only a way to pick an index. */
    bool is_exact = name.text[0] == '#' || screen->mode.planes == TRUE_COLOUR;
    *colour = (struct colour){colour_nearest(screen->palette, screen_colours(screen), rgb),
                              is_exact ? EXACT | rgb : 0};
    return true;
}

bool colour_assigned(struct call *call, const struct assignment *assignment, struct colour *colour)
{
    bool is_name = assignment->kind == VALUE_NAME;
    int index = assignment->number, colours = screen_colours(&call_machine(call)->screen);
    if (assignment->field == LINEA_PAPER &&
        (is_name ? slice_is(assigned_name(assignment), "none") : index == NO_PAPER)) {
        *colour = (struct colour){NO_PAPER, 0};
        return true;
    }
    if (is_name)
        return read_name(call, assignment, colour);
    *colour = (struct colour){index, 0};
    const struct field *field = &fields[assignment->field];
    return field_check_fit(field, index, &call->problem) &&
           ((index >= 0 && index < colours) ||
            refuse_call(call, "%s=%d does not fit: this mode has 0 to %d, or write #rrggbb",
                        field->name, index, colours - 1));
}
