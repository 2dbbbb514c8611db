#include "daemon/server/stage.h"

#include "base/log.h"
#include "daemon/server/events.h"

enum { FLIP_PATIENCE_MS = 1000, STATE_RETRY_MS = 10000 };

static uint64_t frames_now(const struct server *server)
{
    return uv_now(server->loop) * FRAMES_PER_SECOND / 1000;
}

void stage_set_clock(struct server *server)
{
    server->machine.clock = (uint32_t)frames_now(server);
}

static void take_frame(struct server *server)
{
    struct stage *stage = &server->stage;
    struct damage pixels, shown;
    if (stage->holds)
        return;
    frame_take(&stage->frame, &server->machine, &pixels, &shown);
    damage_add_all(&stage->unshown, &shown);
    if (server->state)
        damage_add_all(&stage->unsaved, &pixels);
}

void stage_save(struct server *server)
{
    struct stage *stage = &server->stage;
    struct problem problem;
    if (!server->state || uv_now(server->loop) < server->state_retry)
        return;
    take_frame(server);
    bool saved = state_save(server->state, &stage->frame.screen, &server->machine.fonts,
                            &stage->unsaved, &problem);
    if (!saved && !server->state_retry)
        log_line("%s", problem.text);
    server->state_retry = saved ? 0 : uv_now(server->loop) + STATE_RETRY_MS;
    stage->unsaved.count = 0; /* after a failure the whole file is written anyway */
}

static bool is_seen(const struct server *server)
{
    return display_is_active(&server->display) || server->watchers[LINEA_EVENT_DAMAGE];
}

void stage_drop_unseen_damage(struct server *server)
{
    if (is_seen(server))
        return;
    take_frame(server);
    server->stage.unshown.count = 0;
}

static void finish_refresh(void *context)
{
    struct server *server = context;
    struct stage *stage = &server->stage;
    stage->flipping = false;
    uv_timer_stop(&stage->timer);
    FOR_EACH(struct connection, connection, server->connections) {
        if (connection->waiting == FOR_REFRESH &&
            (int)(stage->frames_begun - connection->awaited_frame) >= 0) {
            stage->awaiting_refresh--;
            connection_resume(connection);
        }
    }
    stage_schedule(server);
}

static enum shown show_frame(struct server *server)
{
    struct stage *stage = &server->stage;
    const struct pointer *pointer = &server->machine.pointer;
    if (!display_is_active(&server->display))
        return SHOWN_NOW;
    struct scene scene = {&stage->frame.screen, stage->frame.cursor,
                          pointer_is_visible(pointer) ? pointer_box(pointer) : no_box,
                          pointer->sprite};
    return display_show(&server->display, &scene, &stage->unshown,
                        stage->awaiting_refresh && server->display.output->paced);
}

static void on_refresh_due(uv_timer_t *timer)
{
    struct server *server = timer->data;
    struct stage *stage = &server->stage;
    if (stage->flipping) { /* the driver never said that it was done */
        finish_refresh(server);
        return;
    }
    stage_set_clock(server);
    if (is_seen(server))
        take_frame(server);
    stage->frames_begun++;
    stage->pointer_changed = false;
    enum shown shown = show_frame(server);
    stage_save(server);
    for (int i = 0; i < stage->unshown.count; i++) {
        struct box box = box_meet(stage->unshown.boxes[i], screen_box(&stage->frame.screen));
        if (!box_is_empty(box))
            events_broadcast(server, &(struct linea_event){
                                         LINEA_EVENT_DAMAGE,
                                         .damage = {box.left, box.top, box.right, box.bottom}});
    }
    stage->unshown.count = 0;
    if (shown == SHOWN_NEVER)
        server->owner.on_output_lost(server->owner.context);
    stage->flipping = shown == SHOWN_AT_FLIP;
    if (stage->flipping)
        uv_timer_start(timer, on_refresh_due, FLIP_PATIENCE_MS, 0);
    else
        finish_refresh(server);
}

/* In frames from now; 0 if none is needed. `flips` tells whether it has more to show than a move
 * of the pointer. */
static int next_frame(const struct server *server, bool *flips)
{
    const struct stage *stage = &server->stage;
    const struct machine *machine = &server->machine;
    bool seen = is_seen(server), active = display_is_active(&server->display);
    bool behind = !stage->holds && frame_is_behind(&stage->frame, machine);
    bool unsaved = server->state && !server->state_retry &&
                   (stage->unsaved.count || (!stage->holds && machine->damage.count) ||
                    server->state->fonts_revision != machine->fonts.revision);
    *flips = stage->awaiting_refresh || (seen && (behind || stage->unshown.count));
    if (*flips || unsaved || (active && (stage->pointer_changed || server->display.unfinished)))
        return 1;
    return seen ? console_blink_countdown(machine) : 0;
}

void stage_schedule(struct server *server)
{
    struct stage *stage = &server->stage;
    bool flips;
    stage_set_clock(server);
    int frames = stage->flipping ? 0 : next_frame(server, &flips);
    if (!frames)
        return;
    uint64_t now = uv_now(server->loop);
    uint64_t due = ((frames_now(server) + (uint64_t)frames) * 1000 + FRAMES_PER_SECOND - 1) /
                   FRAMES_PER_SECOND;
    if (flips && display_is_active(&server->display) && server->display.output->paced)
        due = now + 1; /* the flip itself waits for the refresh */
    if (uv_is_active((uv_handle_t *)&stage->timer) && stage->due <= due)
        return;
    stage->due = due;
    uv_timer_start(&stage->timer, on_refresh_due, due - now, 0);
}

void server_use_output(struct server *server, struct output *output)
{
    if (output) {
        output->on_flip = finish_refresh;
        output->context = server;
    }
    display_use(&server->display, output);
    if (server->stage.flipping)
        finish_refresh(server);
    stage_schedule(server);
}

/* A request that waits leaves some progress, so it is run again when the wait is over. */
static bool wait_once(struct call *call, enum waiting reason)
{
    connection_of(call)->waiting = reason;
    call->progress = 1;
    return true;
}

bool handle_vsync(struct call *call)
{
    struct connection *connection = connection_of(call);
    struct server *server = connection->server;
    if (call->progress || connection->gone) {
        call->progress = 0;
        return true;
    }
    bool refresh_is_coming = server->stage.flipping && server->display.output->paced;
    connection->awaited_frame = server->stage.frames_begun + !refresh_is_coming;
    server->stage.awaiting_refresh++;
    return wait_once(call, FOR_REFRESH);
}

static void release_hold(struct connection *connection)
{
    struct server *server = connection->server;
    struct stage *stage = &server->stage;
    connection->hold_depth = 0;
    stage->frame_owed = --stage->holds;
    if (stage->holds)
        return;
    uv_timer_stop(&stage->hold_timer);
    FOR_EACH(struct connection, other, server->connections)
        if (other->waiting == FOR_HOLD)
            connection_resume(other);
}

static void on_hold_expired(uv_timer_t *timer)
{
    struct server *server = timer->data;
    uint64_t now = uv_now(server->loop), next = UINT64_MAX;
    FOR_EACH(struct connection, connection, server->connections) {
        if (connection->hold_depth && connection->hold_ends <= now)
            release_hold(connection);
        else if (connection->hold_depth && connection->hold_ends < next)
            next = connection->hold_ends;
    }
    if (server->stage.holds)
        uv_timer_start(timer, on_hold_expired, next - now, 0);
    stage_schedule(server);
}

bool handle_begin(struct call *call)
{
    struct connection *connection = connection_of(call);
    struct server *server = connection->server;
    struct stage *stage = &server->stage;
    call->progress = 0;
    if (connection->hold_depth) {
        connection->hold_depth += connection->hold_depth < INT16_MAX;
        return true;
    }
    if (stage->frame_owed)
        return wait_once(call, FOR_HOLD);
    take_frame(server); /* this is the frame that is shown between two holds */
    connection->hold_depth = 1;
    connection->hold_ends = uv_now(server->loop) + LIMIT_HOLD_MS;
    if (!stage->holds++)
        uv_timer_start(&stage->hold_timer, on_hold_expired, LIMIT_HOLD_MS, 0);
    return true;
}

/* With no hold this does nothing, since the hold may just have run out. */
bool handle_end(struct call *call)
{
    struct connection *connection = connection_of(call);
    if (!connection->hold_depth)
        return true;
    if (--connection->hold_depth == 0)
        release_hold(connection);
    return true;
}

bool handle_frame(struct call *call)
{
    struct server *server = connection_of(call)->server;
    take_frame(server);
    frame_encode(&server->stage.frame, call_argument(call, 0), call_argument(call, 1),
                 &call->answer);
    call->answer_kind = REPLY_BYTES;
    return true;
}

void stage_forget(struct connection *connection)
{
    if (connection->waiting == FOR_REFRESH)
        connection->server->stage.awaiting_refresh--;
    if (connection->hold_depth)
        release_hold(connection);
    stage_schedule(connection->server);
}

void stage_start(struct server *server)
{
    struct stage *stage = &server->stage;
    uv_timer_init(server->loop, &stage->timer);
    uv_timer_init(server->loop, &stage->hold_timer);
    stage->timer.data = stage->hold_timer.data = server;
    stage->frame.cursor = no_box;
    take_frame(server);
    stage_save(server);
}

void stage_stop(struct server *server)
{
    server->state_retry = 0;
    stage_save(server);
    uv_close((uv_handle_t *)&server->stage.timer, NULL);
    uv_close((uv_handle_t *)&server->stage.hold_timer, NULL);
    screen_free(&server->stage.frame.screen);
}
