#include "daemon/seat/outputs.h"

#include "base/log.h"
#include "daemon/seat/seat.h"

#include <stdio.h>
#include <string.h>

static void log_output(const struct display *display)
{
    const struct output *output = display->output;
    struct placement placement = display_placement(display);
    char rate[32] = "";
    if (output->refresh_rate > 0)
        snprintf(rate, sizeof rate, " at %g Hz", output->refresh_rate);
    log_line("output %s: %s, %dx%d%s", output->kind, output->name, output->width, output->height,
             rate);
    if (placement.quarter_turns && !display->options.turn_is_given)
        log_line("the picture is turned by %d degrees, as the Linux console is",
                 90 * placement.quarter_turns);
}

static void use_output(struct seat *seat, struct output *output)
{
    struct server *server = seat->server;
    if (seat->vt.fd < 0 && seat->covered.fd < 0 && strcmp(output->kind, "fbdev") == 0 &&
        !vt_cover(&seat->covered))
        log_line("the Linux console may write over the picture; start linead from that console");
    pacing_use_output(server, output);
    server->machine.native = seat_native_mode(seat->options, &server->display);
    seat->outputs.waiting_logged = false;
    log_output(&server->display);
}

void outputs_find(struct seat *seat, bool quiet)
{
    struct server *server = seat->server;
    enum output_choice choice = seat->options->output;
    struct output_request request = seat->options->request;
    const struct output *present = server->display.output;
    bool taken = false;
    request.quiet = quiet;
    if (present && strcmp(present->kind, "drm") == 0)
        return;
    struct output *found = choice != OUTPUT_FBDEV ? drm_open(server->loop, &request, &taken) : NULL;
    if (!found && !present && !taken &&
        (choice == OUTPUT_FBDEV || (choice == OUTPUT_AUTO && !fbdev_leads_nowhere())))
        found = fbdev_open(&request);
    if (found) {
        use_output(seat, found);
    } else if (!present && !seat->outputs.waiting_logged) {
        log_line("output headless, until %s",
                 taken ? "another program lets go of the display" : "a display is connected");
        seat->outputs.waiting_logged = true;
    }
    seat->outputs.taken = taken && !found;
}

static void drop_output(struct seat *seat, uint64_t search_in_ms)
{
    log_line("%s has gone or changed", seat->server->display.output->name);
    pacing_use_output(seat->server, NULL);
    seat_look_again(seat, search_in_ms);
}

/* An output that keeps failing is tried less and less often, so that it does not fill the log. */
void outputs_on_failure(void *context)
{
    enum { SHORTEST_MS = 1000, LONGEST_MS = 60000 };
    struct seat *seat = context;
    struct outputs *outputs = &seat->outputs;
    uint64_t now = uv_now(seat->server->loop);
    bool again = now - outputs->lost_at < 2 * (uint64_t)outputs->delay_ms + SHORTEST_MS;
    outputs->delay_ms = clamp_int(again ? 2 * outputs->delay_ms : 0, SHORTEST_MS, LONGEST_MS);
    outputs->lost_at = now;
    drop_output(seat, (uint64_t)outputs->delay_ms);
}

/* Many monitors seem unplugged for a moment when they lose the signal. If we closed the card for
 * that, the Linux console would light them again. */
void outputs_on_hotplug(struct seat *seat)
{
    struct display *display = &seat->server->display;
    struct output *output = display->output;
    if (!output)
        return;
    seat->outputs.unchecked = display->off;
    if (display->off ? !output->ops->exists(output) : output->ops->check(output) != OUTPUT_SAME)
        drop_output(seat, 0);
    display_forget(display);
    server_notice_changes(seat->server);
}

static void on_waking_over(uv_timer_t *timer)
{
    struct seat *seat = timer->data;
    outputs_on_hotplug(seat);
}

/* A monitor that still seems unplugged may only need a signal, so it is given one for a while. */
static void check_on_waking(struct seat *seat, struct output *output)
{
    enum { WAKING_MS = 3000 };
    enum output_state state = output->ops->check(output);
    if (state == OUTPUT_CHANGED)
        drop_output(seat, 0);
    else if (state == OUTPUT_UNPLUGGED)
        uv_timer_start(&seat->outputs.waking, on_waking_over, WAKING_MS, 0);
}

void outputs_set_power(struct seat *seat, bool on)
{
    struct display *display = &seat->server->display;
    display_set_power(display, on);
    if (!on || !seat->outputs.unchecked)
        return;
    seat->outputs.unchecked = false;
    if (display->output)
        check_on_waking(seat, display->output);
}

void outputs_start(struct seat *seat)
{
    uv_timer_init(seat->server->loop, &seat->outputs.waking);
    seat->outputs.waking.data = seat;
}

void outputs_stop(struct seat *seat)
{
    uv_close((uv_handle_t *)&seat->outputs.waking, NULL);
}
