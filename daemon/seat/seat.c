#include "daemon/seat/seat.h"

#include "base/log.h"
#include "daemon/seat/input.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

struct mode seat_native_mode(const struct options *options, const struct output *output)
{
    enum { USUAL_WIDTH = 1920, USUAL_HEIGHT = 1080 };
    const struct output_request *request = &options->request;
    int width = output ? output->width : request->width ? request->width : USUAL_WIDTH;
    int height = output ? output->height : request->height ? request->height : USUAL_HEIGHT;
    bool turned = options->display.placement.quarter_turns & 1;
    return (struct mode){min_int(turned ? height : width, LIMIT_SCREEN_SIDE),
                         min_int(turned ? width : height, LIMIT_SCREEN_SIDE), 8};
}

static void use_output(struct seat *seat, struct output *output)
{
    if (seat->vt.fd < 0 && seat->covered.fd < 0 && strcmp(output->kind, "fbdev") == 0 &&
        !vt_cover(&seat->covered))
        log_line("the Linux console may write over the picture; start linead from that console");
    pacing_use_output(seat->server, output);
    seat->server->machine.native = seat_native_mode(seat->options, output);
    seat->waiting_logged = false;
    log_line("output %s: %s, %dx%d", output->kind, output->name, output->width, output->height);
}

/* Keeps a card that works, and otherwise takes the best that there is. */
static void find_output(struct seat *seat, bool quiet)
{
    struct server *server = seat->server;
    enum output_choice choice = seat->options->output;
    struct output_request request = seat->options->request;
    const struct output *present = server->display.output;
    bool busy = false;
    request.quiet = quiet;
    if (present && strcmp(present->kind, "drm") == 0)
        return;
    struct output *found = choice != OUTPUT_FBDEV ? drm_open(server->loop, &request, &busy) : NULL;
    if (!found && !present && !busy &&
        (choice == OUTPUT_FBDEV || (choice == OUTPUT_AUTO && !fbdev_leads_nowhere())))
        found = fbdev_open(&request);
    if (found) {
        use_output(seat, found);
    } else if (!present && !seat->waiting_logged) {
        log_line("output headless, until %s",
                 busy ? "another program lets go of the display" : "a display is connected");
        seat->waiting_logged = true;
    }
    seat->display_busy = busy && !found;
}

static void find_devices(struct seat *seat, bool quiet)
{
    bool was_busy = seat->display_busy;
    find_output(seat, quiet);
    /* A grab would take mouse and keyboard from the program that has the display. */
    if (seat->input.grab && seat->display_busy && !seat->server->display.output)
        input_close_all(&seat->input);
    else
        input_scan(&seat->input, quiet && !was_busy);
}

/* Permissions and modes may lag behind the notice of a device, so it is looked for a few times. No
 * notice at all comes when another program lets go of the display. */
static void on_retry(uv_timer_t *timer)
{
    static const unsigned delays_ms[] = {100, 400, 1500};
    struct seat *seat = timer->data;
    bool last = seat->retries == COUNT_OF(delays_ms);
    find_devices(seat, !last);
    if (seat->retries < (int)COUNT_OF(delays_ms))
        uv_timer_start(timer, on_retry, delays_ms[seat->retries], 0);
    else if (seat->display_busy)
        uv_timer_start(timer, on_retry, delays_ms[COUNT_OF(delays_ms) - 1], 0);
    seat->retries += seat->retries <= (int)COUNT_OF(delays_ms);
}

static void look_again(struct seat *seat, uint64_t delay_ms)
{
    seat->retries = 0;
    uv_timer_start(&seat->retry, on_retry, delay_ms, 0);
}

static void drop_output(struct seat *seat)
{
    log_line("%s has gone or changed", seat->server->display.output->name);
    pacing_use_output(seat->server, NULL);
}

/* An output that keeps failing is tried less and less often, so that it does not fill the log. */
static void on_output_lost(void *context)
{
    enum { SHORTEST_MS = 1000, LONGEST_MS = 60000 };
    struct seat *seat = context;
    uint64_t now = uv_now(seat->server->loop);
    bool again = now - seat->lost_at < 2 * (uint64_t)seat->breather_ms + SHORTEST_MS;
    seat->breather_ms = clamp_int(again ? 2 * seat->breather_ms : 0, SHORTEST_MS, LONGEST_MS);
    seat->lost_at = now;
    drop_output(seat);
    look_again(seat, (uint64_t)seat->breather_ms);
}

static void on_hotplug(void *context, int kinds)
{
    struct seat *seat = context;
    struct output *output = seat->server->display.output;
    if (!seat->active)
        return;
    if (kinds & HOTPLUG_DISPLAY && output) {
        if (!output->ops->is_current(output))
            drop_output(seat);
        display_forget(&seat->server->display);
        server_notice_changes(seat->server);
    }
    look_again(seat, 0);
}

/* Without a keyboard of ours, the kernel's must stay on, or there would be no way out. */
static void on_devices_changed(void *context)
{
    struct seat *seat = context;
    if (seat->vt.fd >= 0 && seat->active)
        vt_mute_keyboard(&seat->vt,
                         input_has_keyboard(&seat->input) || seat->options->no_vt_switch);
}

static void activate(struct seat *seat)
{
    seat->active = true;
    seat_set_power(seat, true);
    find_devices(seat, false);
    on_devices_changed(seat);
    if (seat->display_busy)
        look_again(seat, 0);
}

static void deactivate(struct seat *seat)
{
    seat->active = false;
    uv_timer_stop(&seat->retry);
    pacing_use_output(seat->server, NULL);
    input_close_all(&seat->input);
}

static void on_vt_signal(uv_signal_t *handle, int signal)
{
    struct seat *seat = handle->data;
    if (seat->vt.fd < 0)
        return;
    if (signal == VT_RELEASE_SIGNAL) {
        deactivate(seat);
        vt_answer_release(&seat->vt);
    } else {
        vt_answer_acquire(&seat->vt);
    }
    /* Also after a release that led to no switch, as when the signal came from kill. */
    if (!seat->active && vt_is_active(&seat->vt))
        activate(seat);
}

static void describe(void *context, struct buffer *info)
{
    const struct seat *seat = context;
    if (seat->vt.fd >= 0)
        buffer_printf(info, " TTY=%d", seat->vt.number);
    seat_describe_input(seat, info);
}

static bool is_set(const char *name)
{
    const char *value = getenv(name);
    return value && *value;
}

static bool under_desktop(const struct options *options)
{
    return is_set("WAYLAND_DISPLAY") || is_set("DISPLAY") || drm_is_busy(&options->request);
}

/* The kernel switches terminals a moment after it is asked. Waiting for that lets the daemon know
 * its display before it says that it is ready. */
static void await_vt(const struct vt *vt)
{
    enum { PATIENCE_MS = 500, STEP_MS = 5 };
    for (int waited = 0; waited < PATIENCE_MS && !vt_is_active(vt); waited += STEP_MS)
        uv_sleep(STEP_MS);
}

static bool take_devices(struct seat *seat, struct problem *problem)
{
    const struct options *options = seat->options;
    uv_signal_start(&seat->release, on_vt_signal, VT_RELEASE_SIGNAL);
    uv_signal_start(&seat->acquire, on_vt_signal, VT_ACQUIRE_SIGNAL);
    if (vt_open(&seat->vt, options->tty, problem) && vt_take(&seat->vt, problem)) {
        await_vt(&seat->vt);
    } else if (options->tty) {
        return false;
    } else {
        log_line("%s: input devices are grabbed, and Ctrl-Alt-Fn switching is off", problem->text);
        seat->input.grab = true;
    }
    if (!hotplug_open(&seat->hotplug, seat->server->loop))
        log_line("no hot-plug notices: %s", strerror(errno));
    if (seat->vt.fd < 0 || vt_is_active(&seat->vt))
        activate(seat);
    return true;
}

bool seat_start(struct seat *seat, struct problem *problem)
{
    const struct options *options = seat->options;
    uv_loop_t *loop = seat->server->loop;
    seat->server->owner = (struct server_owner){on_output_lost, seat_set_power, describe, seat};
    seat->vt.fd = seat->covered.fd = -1;
    seat->hotplug = (struct hotplug){.fd = -1, .on_change = on_hotplug, .context = seat};
    seat->input =
        (struct input){.loop = loop,
                       .listener = {seat_on_pointing, seat_on_key, on_devices_changed, seat},
                       .keymap_name = options->keymap};
    uv_signal_init(loop, &seat->release);
    uv_signal_init(loop, &seat->acquire);
    uv_timer_init(loop, &seat->retry);
    uv_timer_init(loop, &seat->blank);
    seat->release.data = seat->acquire.data = seat->retry.data = seat->blank.data = seat;

    if (options->keymap && !(seat->input.keymap = keymap_new(options->keymap, problem)))
        return false;
    bool desktop = options->output == OUTPUT_AUTO && under_desktop(options);
    if (!desktop && options->output != OUTPUT_HEADLESS)
        return take_devices(seat, problem);
    log_line("output headless%s; `linea view` shows the screen",
             desktop ? ", under a desktop" : "");
    seat_set_power(seat, true);
    return true;
}

void seat_stop(struct seat *seat)
{
    deactivate(seat);
    keymap_free(seat->input.keymap);
    hotplug_close(&seat->hotplug);
    vt_close(&seat->vt);
    vt_close(&seat->covered);
    uv_close((uv_handle_t *)&seat->release, NULL);
    uv_close((uv_handle_t *)&seat->acquire, NULL);
    uv_close((uv_handle_t *)&seat->retry, NULL);
    uv_close((uv_handle_t *)&seat->blank, NULL);
}
