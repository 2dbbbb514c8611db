/* From a device's report to the pointer and the keys, by way of blanking. */
#include "daemon/seat/input.h"

#include "base/matrix.h"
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
    outputs_set_power(seat, on);
    server_notice_changes(seat->server);
}

static struct layout present_layout(const struct seat *seat)
{
    const struct machine *machine = &seat->server->machine;
    const struct output *output = seat->server->display.output;
    if (!output)
        return layout_of(machine->screen.mode, machine->native.width, machine->native.height,
                         (struct placement){0, seat->options->display.placement.fit});
    return display_layout(&seat->server->display, machine->screen.mode);
}

/* A count of the mouse is a fixed distance on the display, whatever the mode. */
static int travel(const struct seat *seat, const struct axis *axis, double counts, double *leftover)
{
    double pixels = *leftover + counts * seat->options->mouse_speed * axis->source / axis->shown;
    pixels = clamp_double(pixels, INT16_MIN, INT16_MAX);
    int whole = (int)(pixels + (pixels < 0 ? -1e-6 : 1e-6));
    *leftover = pixels - whole;
    return whole;
}

/* The picture's pixel under a place on a touch panel or tablet. */
static void locate(const struct seat *seat, const struct pointing_report *report, int *x, int *y)
{
    struct layout layout = present_layout(seat);
    struct place place = {report->x, report->y};
    if (report->from_panel)
        place = matrix_apply(seat->options->calibration, place);
    *x = (int)(clamp_double(place.x, 0, 1) * layout.width);
    *y = (int)(clamp_double(place.y, 0, 1) * layout.height);
    layout_to_picture(&layout, x, y);
}

/* The hand moves as the upright picture lies, so this is not turned. */
static void follow_mouse(struct seat *seat, const struct pointing_report *report, int *x, int *y)
{
    struct layout layout = present_layout(seat);
    const struct axis *along_x = layout.transposed ? &layout.down : &layout.across;
    const struct axis *along_y = layout.transposed ? &layout.across : &layout.down;
    *x = seat->server->machine.pointer.x + travel(seat, along_x, report->x, &seat->leftover_x);
    *y = seat->server->machine.pointer.y + travel(seat, along_y, report->y, &seat->leftover_y);
}

static void announce_touch(struct server *server, const struct pointing_report *report)
{
    int x = (int)(report->x * LINEA_PANEL_SIDE), y = (int)(report->y * LINEA_PANEL_SIDE);
    events_broadcast(server, &(struct linea_event){LINEA_EVENT_TOUCH, .touch = {x, y}});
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

    int x, y;
    if (report->absolute)
        locate(seat, report, &x, &y);
    else
        follow_mouse(seat, report, &x, &y);
    if (report->from_panel && report->buttons & LINEA_LEFT)
        announce_touch(server, report);
    pointer->appeared |= report->reveals_pointer;
    mouse_move(server, &source->buttons, x, y, report->buttons);
    mouse_turn_wheel(server, report->wheel);
}

/* Not an axis, which may jitter with nobody there. */
static bool wakes_display(const struct linea_event *event)
{
    switch (event->kind) {
    case LINEA_EVENT_KEY:
        return event->key.down == LINEA_KEY_DOWN;
    case LINEA_EVENT_PRESS:
        return event->press.down == LINEA_KEY_DOWN;
    case LINEA_EVENT_JOYSTICK:
        return event->joystick.x || event->joystick.y;
    default:
        return false;
    }
}

void seat_on_key(void *context, const struct key_result *key)
{
    struct seat *seat = context;
    bool may_leave = !seat->options->no_vt_switch;
    if (wakes_display(&key->event))
        seat_set_power(seat, true);
    if (key->switch_to && may_leave && seat->vt.fd >= 0)
        vt_switch_to(&seat->vt, key->switch_to);
    if (key->quit && may_leave)
        seat->on_quit(seat->context);
    if (!key->switch_to && !key->quit)
        keys_send(seat->server, &key->event);
}

/* The row of a matrix that takes a fraction of the picture's x or y to one of the display. */
static void set_placement_row(double row[3], const struct axis *axis, int length, bool from_y)
{
    double scale = (double)axis->shown / length, start = (double)axis->offset / length;
    row[from_y] = axis->reversed ? -scale : scale;
    row[2] = axis->reversed ? start + scale : start;
}

static void add_matrix(struct buffer *info, const char *name, const double matrix[MATRIX_SIZE])
{
    buffer_printf(info, " %s=\"", name);
    for (int i = 0; i < MATRIX_SIZE; i++)
        buffer_printf(info, "%g%c", matrix[i], i < MATRIX_SIZE - 1 ? ' ' : '"');
}

void seat_describe_input(const struct seat *seat, struct buffer *info)
{
    struct layout layout = present_layout(seat);
    double placement[MATRIX_SIZE] = {0};
    set_placement_row(placement, &layout.across, layout.width, layout.transposed);
    set_placement_row(placement + 3, &layout.down, layout.height, !layout.transposed);
    add_matrix(info, "PLACEMENT", placement);
    add_matrix(info, "CALIBRATION", seat->options->calibration);
    input_describe(&seat->input, info);
}
