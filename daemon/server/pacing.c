#include "daemon/server/pacing.h"

#include "daemon/server/connection.h"

enum { CONVERSION_TURN_NS = 2000000 };

static uint64_t ticks_now(const struct server *server)
{
    return uv_now(server->loop) * FRAMES_PER_SECOND / 1000;
}

void pacing_set_clock(struct server *server)
{
    server->machine.clock = (uint32_t)ticks_now(server);
}

uint64_t pacing_ms_to_tick(const struct server *server, int ticks)
{
    uint64_t tick = ticks_now(server) + (uint64_t)ticks;
    return (tick * 1000 + FRAMES_PER_SECOND - 1) / FRAMES_PER_SECOND - uv_now(server->loop);
}

int pacing_period_ms(const struct server *server)
{
    const struct display *display = &server->display;
    bool known = display_is_paced(display) && display->output->refresh_rate > 0;
    return (int)(1000 / (known ? display->output->refresh_rate : FRAMES_PER_SECOND) + 0.999);
}

static bool is_seen(const struct server *server)
{
    return display_is_active(&server->display) || server->events.watchers[LINEA_EVENT_DAMAGE];
}

void pacing_drop_unseen_damage(struct server *server)
{
    if (is_seen(server))
        return;
    picture_update(server);
    server->pacing.picture.unshown.count = 0;
}

bool pacing_is_converting(const struct server *server)
{
    return uv_is_active((const uv_handle_t *)&server->pacing.converting);
}

/* Pausing costs a copy of the picture, which is not worth it for a lone client. */
static uint64_t conversion_deadline(const struct server *server)
{
    bool copy_failed = pacing_is_converting(server) && !server->pacing.picture.frozen;
    bool may_pause = server->connection_count > 1 && !copy_failed;
    return may_pause ? uv_hrtime() + CONVERSION_TURN_NS : UINT64_MAX;
}

static enum display_result show_frame(struct server *server)
{
    const struct picture *picture = &server->pacing.picture;
    const struct pointer *pointer = &server->machine.pointer;
    if (!display_is_active(&server->display))
        return DISPLAY_DONE;
    struct scene scene = {picture_screen(server), picture->cursor,
                          pointer_is_visible(pointer) ? pointer_box(pointer) : no_box,
                          pointer->sprite};
    return display_show(&server->display, &scene, &picture->unshown, conversion_deadline(server));
}

static void on_conversion_turn(uv_idle_t *idle)
{
    pacing_make_frame(idle->data);
}

static void set_converting(struct server *server, bool converting)
{
    if (converting == pacing_is_converting(server))
        return;
    if (converting) {
        uv_idle_start(&server->pacing.converting, on_conversion_turn);
        picture_hold(server);
    } else {
        uv_idle_stop(&server->pacing.converting);
        picture_release(server);
        holds_resume_waiting(server);
        vsync_note(server, VSYNC_FOR_CONVERSION);
    }
}

static void announce_damage(struct server *server)
{
    const struct damage *damage = &server->pacing.picture.unshown;
    for (int i = 0; i < damage->count; i++) {
        struct box box = box_meet(damage->boxes[i], screen_box(picture_screen(server)));
        if (!box_is_empty(box))
            events_broadcast(server, &(struct linea_event){
                                         LINEA_EVENT_DAMAGE,
                                         .damage = {box.left, box.top, box.right, box.bottom}});
    }
}

static void on_output_failure(void *context)
{
    const struct server *server = context;
    server->owner.on_output_lost(server->owner.context);
}

void pacing_make_frame(struct server *server)
{
    uv_timer_stop(&server->pacing.timer);
    pacing_set_clock(server);
    picture_update(server);
    server->pacing.pointer_changed = false;
    enum display_result result = show_frame(server);
    if (result != DISPLAY_PAUSED) /* once for a frame is enough */
        saving_catch_up(server);
    announce_damage(server);
    server->pacing.picture.unshown.count = 0;
    set_converting(server, result == DISPLAY_PAUSED);
    if (result == DISPLAY_FAILED)
        on_output_failure(server);
    pacing_schedule(server);
}

static void on_frame_due(uv_timer_t *timer)
{
    pacing_make_frame(timer->data);
}

/* False if no frame is needed. */
static bool time_to_frame(const struct server *server, uint64_t *delay_ms)
{
    const struct display *display = &server->display;
    const struct picture *picture = &server->pacing.picture;
    bool seen = is_seen(server), paced = display_is_paced(display);
    bool changed = (seen && (picture_is_behind(server) || picture->unshown.count)) ||
                   display_is_behind(display);
    if (changed && paced && !display->output->busy) {
        /* The flip itself waits for the refresh. The millisecond gathers what is sent together,
         * which a client that waits for the refresh has done already. */
        *delay_ms = vsync_is_awaited(server) ? 0 : 1;
        return true;
    }
    int ticks = 0;
    if ((changed && !paced) || saving_is_behind(server) ||
        (server->pacing.pointer_changed && display_is_active(display)))
        ticks = 1;
    else if (seen && !picture->frozen)
        ticks = console_blink_countdown(&server->machine);
    *delay_ms = pacing_ms_to_tick(server, max_int(ticks, 1));
    return ticks > 0;
}

void pacing_schedule(struct server *server)
{
    struct pacing *pacing = &server->pacing;
    uint64_t delay_ms;
    pacing_set_clock(server);
    if (pacing_is_converting(server) || !time_to_frame(server, &delay_ms))
        return;
    uint64_t due = uv_now(server->loop) + delay_ms;
    if (uv_is_active((uv_handle_t *)&pacing->timer) && pacing->due <= due)
        return;
    pacing->due = due;
    uv_timer_start(&pacing->timer, on_frame_due, delay_ms, 0);
}

static void on_output_ready(void *server)
{
    vsync_note(server, VSYNC_FOR_FRAME);
    pacing_schedule(server);
}

static void on_refresh(void *server)
{
    vsync_note(server, VSYNC_FOR_REFRESH);
}

void pacing_use_output(struct server *server, struct output *output)
{
    if (output)
        output->listener =
            (struct output_listener){on_output_ready, on_refresh, on_output_failure, server};
    display_use(&server->display, output);
    vsync_answer(server);
    pacing_schedule(server);
}

void pacing_forget(struct connection *connection)
{
    loop_release(connection);
    pacing_schedule(connection->server);
}

void pacing_start(struct server *server)
{
    struct pacing *pacing = &server->pacing;
    uv_timer_init(server->loop, &pacing->timer);
    uv_idle_init(server->loop, &pacing->converting);
    pacing->timer.data = pacing->converting.data = server;
    pacing->picture.cursor = no_box;
    loops_start(server);
    vsync_start(server);
}

void pacing_stop(struct server *server)
{
    vsync_stop(server);
    loops_stop(server);
    uv_close((uv_handle_t *)&server->pacing.timer, NULL);
    uv_close((uv_handle_t *)&server->pacing.converting, NULL);
    picture_free(&server->pacing.picture);
}
