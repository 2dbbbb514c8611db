#include "daemon/seat/seat.h"

#include "base/log.h"
#include "daemon/seat/desktop.h"
#include "daemon/seat/input.h"

#include <errno.h>
#include <string.h>

struct mode seat_native_mode(const struct options *options, const struct display *display)
{
    enum { USUAL_WIDTH = 1920, USUAL_HEIGHT = 1080 };
    const struct output_request *request = &options->request;
    const struct output *output = display->output;
    int width = output ? output->width : request->width ? request->width : USUAL_WIDTH;
    int height = output ? output->height : request->height ? request->height : USUAL_HEIGHT;
    bool turned = display_placement(display).quarter_turns & 1;
    return (struct mode){min_int(turned ? height : width, LIMIT_SCREEN_SIDE),
                         min_int(turned ? width : height, LIMIT_SCREEN_SIDE), 8};
}

static void find_devices(struct seat *seat, bool quiet)
{
    bool was_taken = seat->outputs.taken;
    outputs_find(seat, quiet);
    /* A grab would take mouse and keyboard from the program that has the display. */
    if (seat->input.grab && seat->outputs.taken && !seat->server->display.output)
        input_close_all(&seat->input);
    else
        input_scan(&seat->input, quiet && !was_taken);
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
    else if (seat->outputs.taken)
        uv_timer_start(timer, on_retry, delays_ms[COUNT_OF(delays_ms) - 1], 0);
    seat->retries += seat->retries <= (int)COUNT_OF(delays_ms);
}

void seat_look_again(struct seat *seat, uint64_t delay_ms)
{
    seat->retries = 0;
    uv_timer_start(&seat->retry, on_retry, delay_ms, 0);
}

static void on_hotplug(void *context, int kinds)
{
    struct seat *seat = context;
    if (!seat->active)
        return;
    if (kinds & HOTPLUG_DISPLAY)
        outputs_on_hotplug(seat);
    seat_look_again(seat, 0);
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
    if (seat->outputs.taken)
        seat_look_again(seat, 0);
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
    seat->server->owner = (struct server_owner){outputs_on_failure, seat_set_power, describe, seat};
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
    outputs_start(seat);

    if (options->keymap && !(seat->input.keymap = keymap_new(options->keymap, problem)))
        return false;
    bool desktop = options->output == OUTPUT_AUTO && desktop_is_present(options);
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
    outputs_stop(seat);
    uv_close((uv_handle_t *)&seat->release, NULL);
    uv_close((uv_handle_t *)&seat->acquire, NULL);
    uv_close((uv_handle_t *)&seat->retry, NULL);
    uv_close((uv_handle_t *)&seat->blank, NULL);
}
