/* From a device's report to the pointer and the keys, by way of blanking. */
#include "daemon/seat/seat.h"

static void on_idle_too_long(uv_timer_t *timer)
{
    seat_set_power(timer->data, false);
}

void seat_set_power(void *context, bool on)
{
    struct seat *seat = context;
    if (on && seat->options->blank_ms)
        uv_timer_start(&seat->blank, on_idle_too_long, seat->options->blank_ms, 0);
    display_set_power(&seat->server->display, on);
    server_notice_changes(seat->server);
}

static struct layout present_layout(const struct seat *seat)
{
    const struct machine *machine = &seat->server->machine;
    const struct output *output = seat->server->display.output;
    if (!output)
        return layout_of(machine->screen.mode, machine->native.width, machine->native.height,
                         (struct placement){0, seat->options->display.placement.fit});
    return layout_of(machine->screen.mode, output->width, output->height,
                     seat->options->display.placement);
}

/* A count of the mouse is a fixed distance on the display, whatever the mode. */
static int travel(const struct seat *seat, const struct axis *axis, double counts, double *leftover)
{
    double pixels = *leftover + counts * seat->options->mouse_speed * axis->source / axis->shown;
    pixels = pixels > INT16_MAX ? INT16_MAX : pixels < INT16_MIN ? INT16_MIN : pixels;
    int whole = (int)(pixels + (pixels < 0 ? -1e-6 : 1e-6));
    *leftover = pixels - whole;
    return whole;
}

void seat_on_pointing(void *context, struct pointing_source *source,
                      const struct pointing_report *report)
{
    struct seat *seat = context;
    struct server *server = seat->server;
    struct pointer *pointer = &server->machine.pointer;
    /* The touch that wakes the display was aimed at nothing, so it is ignored until it ends. */
    source->muted = report->buttons && (source->muted || (server->display.off && !source->buttons));
    if (report->buttons || report->wheel || report->reveals_pointer)
        seat_set_power(seat, true);
    if (source->muted)
        return;

    struct layout layout = present_layout(seat);
    int x, y;
    if (report->absolute) {
        x = (int)(report->x * layout.width);
        y = (int)(report->y * layout.height);
        layout_to_picture(&layout, &x, &y);
    } else { /* the hand moves as the upright picture lies, so this is not turned */
        const struct axis *along_x = layout.transposed ? &layout.down : &layout.across;
        const struct axis *along_y = layout.transposed ? &layout.across : &layout.down;
        x = pointer->x + travel(seat, along_x, report->x, &seat->leftover_x);
        y = pointer->y + travel(seat, along_y, report->y, &seat->leftover_y);
    }
    pointer->appeared |= report->reveals_pointer;
    mouse_move(server, &source->buttons, x, y, report->buttons);
    mouse_turn_wheel(server, report->wheel);
}

void seat_on_key(void *context, const struct key_result *key)
{
    struct seat *seat = context;
    bool may_leave = !seat->options->no_vt_switch;
    if (key->event.key.down == LINEA_KEY_DOWN)
        seat_set_power(seat, true);
    if (key->switch_to && may_leave && seat->vt.fd >= 0)
        vt_switch_to(&seat->vt, key->switch_to);
    if (key->quit && may_leave)
        seat->on_quit(seat->context);
    if (!key->switch_to && !key->quit)
        keys_send(seat->server, &key->event);
}
