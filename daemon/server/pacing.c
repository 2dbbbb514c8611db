#include "daemon/server/pacing.h"

#include "daemon/server/connection.h"

enum { FLIP_PATIENCE_MS = 1000 };

static uint64_t frames_now(const struct server *server)
{
    return uv_now(server->loop) * FRAMES_PER_SECOND / 1000;
}

void pacing_set_clock(struct server *server)
{
    server->machine.clock = (uint32_t)frames_now(server);
}

void pacing_take_frame(struct server *server)
{
    struct pacing *pacing = &server->pacing;
    struct damage pixels, shown;
    if (server->holds.count)
        return;
    frame_take(&pacing->frame, &server->machine, &pixels, &shown);
    damage_add_all(&pacing->unshown, &shown);
    saving_note_damage(server, &pixels);
}

static bool is_seen(const struct server *server)
{
    return display_is_active(&server->display) || server->events.watchers[LINEA_EVENT_DAMAGE];
}

void pacing_drop_unseen_damage(struct server *server)
{
    if (is_seen(server))
        return;
    pacing_take_frame(server);
    server->pacing.unshown.count = 0;
}

static void finish_refresh(void *context)
{
    struct server *server = context;
    struct pacing *pacing = &server->pacing;
    pacing->flipping = false;
    uv_timer_stop(&pacing->timer);
    FOR_EACH(struct connection, connection, server->connections) {
        if (connection->waiting == FOR_REFRESH &&
            (int)(pacing->frames_begun - connection->pacing.awaited_frame) >= 0) {
            pacing->awaiting_refresh--;
            connection_resume(connection);
        }
    }
    pacing_schedule(server);
}

static enum shown show_frame(struct server *server)
{
    struct pacing *pacing = &server->pacing;
    const struct pointer *pointer = &server->machine.pointer;
    if (!display_is_active(&server->display))
        return SHOWN_NOW;
    struct scene scene = {&pacing->frame.screen, pacing->frame.cursor,
                          pointer_is_visible(pointer) ? pointer_box(pointer) : no_box,
                          pointer->sprite};
    return display_show(&server->display, &scene, &pacing->unshown,
                        pacing->awaiting_refresh && server->display.output->paced);
}

static void on_refresh_due(uv_timer_t *timer)
{
    struct server *server = timer->data;
    struct pacing *pacing = &server->pacing;
    if (pacing->flipping) { /* the driver never said that it was done */
        finish_refresh(server);
        return;
    }
    pacing_set_clock(server);
    if (is_seen(server))
        pacing_take_frame(server);
    pacing->frames_begun++;
    pacing->pointer_changed = false;
    enum shown shown = show_frame(server);
    saving_catch_up(server);
    for (int i = 0; i < pacing->unshown.count; i++) {
        struct box box = box_meet(pacing->unshown.boxes[i], screen_box(&pacing->frame.screen));
        if (!box_is_empty(box))
            events_broadcast(server, &(struct linea_event){
                                         LINEA_EVENT_DAMAGE,
                                         .damage = {box.left, box.top, box.right, box.bottom}});
    }
    pacing->unshown.count = 0;
    if (shown == SHOWN_NEVER)
        server->owner.on_output_lost(server->owner.context);
    pacing->flipping = shown == SHOWN_AT_FLIP;
    if (pacing->flipping)
        uv_timer_start(timer, on_refresh_due, FLIP_PATIENCE_MS, 0);
    else
        finish_refresh(server);
}

/* In frames from now; 0 if none is needed. `flips` tells whether it has more to show than a move
 * of the pointer. */
static int next_frame(const struct server *server, bool *flips)
{
    const struct pacing *pacing = &server->pacing;
    const struct machine *machine = &server->machine;
    bool seen = is_seen(server), active = display_is_active(&server->display);
    bool behind = !server->holds.count && frame_is_behind(&pacing->frame, machine);
    bool unsaved = saving_is_behind(server);
    *flips = pacing->awaiting_refresh || (seen && (behind || pacing->unshown.count));
    if (*flips || unsaved || (active && (pacing->pointer_changed || server->display.unfinished)))
        return 1;
    return seen ? console_blink_countdown(machine) : 0;
}

void pacing_schedule(struct server *server)
{
    struct pacing *pacing = &server->pacing;
    bool flips;
    pacing_set_clock(server);
    int frames = pacing->flipping ? 0 : next_frame(server, &flips);
    if (!frames)
        return;
    uint64_t now = uv_now(server->loop);
    uint64_t due = ((frames_now(server) + (uint64_t)frames) * 1000 + FRAMES_PER_SECOND - 1) /
                   FRAMES_PER_SECOND;
    if (flips && display_is_active(&server->display) && server->display.output->paced)
        due = now + 1; /* the flip itself waits for the refresh */
    if (uv_is_active((uv_handle_t *)&pacing->timer) && pacing->due <= due)
        return;
    pacing->due = due;
    uv_timer_start(&pacing->timer, on_refresh_due, due - now, 0);
}

void pacing_use_output(struct server *server, struct output *output)
{
    if (output) {
        output->on_flip = finish_refresh;
        output->context = server;
    }
    display_use(&server->display, output);
    if (server->pacing.flipping)
        finish_refresh(server);
    pacing_schedule(server);
}

bool handle_vsync(struct call *call)
{
    struct connection *connection = connection_of(call);
    struct server *server = connection->server;
    if (call->progress || connection->gone) {
        call->progress = 0;
        return true;
    }
    bool refresh_is_coming = server->pacing.flipping && server->display.output->paced;
    connection->pacing.awaited_frame = server->pacing.frames_begun + !refresh_is_coming;
    server->pacing.awaiting_refresh++;
    return connection_wait(connection, FOR_REFRESH);
}

bool handle_frame(struct call *call)
{
    struct server *server = connection_of(call)->server;
    pacing_take_frame(server);
    frame_encode(&server->pacing.frame, call_argument(call, 0), call_argument(call, 1),
                 &call->answer);
    call->answer_kind = REPLY_BYTES;
    return true;
}

void pacing_forget(struct connection *connection)
{
    if (connection->waiting == FOR_REFRESH)
        connection->server->pacing.awaiting_refresh--;
    pacing_schedule(connection->server);
}

void pacing_start(struct server *server)
{
    struct pacing *pacing = &server->pacing;
    uv_timer_init(server->loop, &pacing->timer);
    pacing->timer.data = server;
    pacing->frame.cursor = no_box;
    pacing_take_frame(server);
}

void pacing_stop(struct server *server)
{
    uv_close((uv_handle_t *)&server->pacing.timer, NULL);
    screen_free(&server->pacing.frame.screen);
}
