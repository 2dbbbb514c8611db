#include "daemon/server/vsync.h"

#include "daemon/server/connection.h"

enum { OUTPUT_TIMEOUT_MS = 100 }; /* for a driver that never tells */

bool vsync_is_awaited(const struct server *server)
{
    return server->pacing.vsync.wait != VSYNC_IDLE;
}

static void on_timeout(uv_timer_t *timer)
{
    vsync_answer(timer->data);
}

static void await_output(struct server *server, enum vsync_wait wait)
{
    server->pacing.vsync.wait = wait;
    uv_timer_start(&server->pacing.vsync.timer, on_timeout, OUTPUT_TIMEOUT_MS, 0);
}

/* What a client drew before it asked is then on the display, unless that takes long. */
static void on_tick(uv_timer_t *timer)
{
    struct server *server = timer->data;
    const struct display *display = &server->display;
    pacing_make_frame(server);
    if (display_is_active(display) && display->output->busy && !display->output->on_wire)
        await_output(server, VSYNC_FOR_FRAME);
    else
        vsync_answer(server);
}

static void await_refresh(struct server *server)
{
    struct vsync *vsync = &server->pacing.vsync;
    struct output *output = server->display.output;
    if (vsync_is_awaited(server))
        return;
    if (!display_is_paced(&server->display)) {
        vsync->wait = VSYNC_FOR_TICK;
        uv_timer_start(&vsync->timer, on_tick, pacing_ms_to_tick(server, 1), 0);
    } else if (output->ops->await_refresh(output)) {
        await_output(server, VSYNC_FOR_REFRESH);
    } else { /* a flip ends at a refresh too */
        output->needs_frame |= !output->busy;
        await_output(server, VSYNC_FOR_FRAME);
    }
}

void vsync_answer(struct server *server)
{
    struct vsync *vsync = &server->pacing.vsync;
    uv_timer_stop(&vsync->timer);
    /* A loop that went on now would finish frames that the picture cannot take. */
    vsync->wait = pacing_is_converting(server) ? VSYNC_FOR_CONVERSION : VSYNC_IDLE;
    if (vsync_is_awaited(server))
        return;
    FOR_EACH(struct connection, connection, server->connections) {
        if (connection->waiting != FOR_REFRESH)
            continue;
        if (loop_is_out_of_step(connection)) {
            await_refresh(server);
        } else {
            loop_begin_round(connection);
            connection_resume(connection);
        }
    }
}

void vsync_note(struct server *server, enum vsync_wait over)
{
    if (server->pacing.vsync.wait == over)
        vsync_answer(server);
}

bool handle_vsync(struct call *call)
{
    struct connection *connection = connection_of(call);
    if (call->progress || connection->gone) {
        call->progress = 0;
        return true;
    }
    loop_end_round(connection);
    await_refresh(connection->server);
    return connection_wait(connection, FOR_REFRESH);
}

void vsync_start(struct server *server)
{
    uv_timer_init(server->loop, &server->pacing.vsync.timer);
    server->pacing.vsync.timer.data = server;
}

void vsync_stop(struct server *server)
{
    uv_close((uv_handle_t *)&server->pacing.vsync.timer, NULL);
}
