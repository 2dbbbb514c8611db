#include "daemon/server/events.h"

#include "daemon/server/connection.h"
#include "protocol/events.h"

#include <string.h>

enum { TICK_MS = 20 };

void events_start(struct server *server)
{
    uv_timer_init(server->loop, &server->events.ticker);
    server->events.ticker.data = server;
    server->events.announced_pointer = server->machine.pointer;
    server->events.announced_boots = server->machine.boots;
}

void events_broadcast(struct server *server, const struct linea_event *event)
{
    if (!server->events.watchers[event->kind])
        return;
    FOR_EACH(struct connection, connection, server->connections)
        if (connection->watching >> event->kind & 1)
            connection_notify(connection, event);
}

void events_announce(struct server *server)
{
    struct machine *machine = &server->machine;
    const struct pointer *now = &machine->pointer;
    struct pointer *was = &server->events.announced_pointer;
    machine->has_news = false;
    if (server->events.announced_boots != machine->boots) {
        struct mode mode = machine->screen.mode;
        server->events.announced_boots = machine->boots;
        events_broadcast(server,
                         &(struct linea_event){LINEA_EVENT_MODE,
                                               .mode = {mode.width, mode.height, mode.planes}});
    }
    if (now->x != was->x || now->y != was->y)
        events_broadcast(server, &(struct linea_event){LINEA_EVENT_MOTION,
                                                       .mouse = {now->x, now->y, now->buttons}});
    if (now->buttons != was->buttons)
        events_broadcast(server, &(struct linea_event){LINEA_EVENT_BUTTON,
                                                       .mouse = {now->x, now->y, now->buttons}});
    bool visible = pointer_is_visible(now);
    if (now->image_x != was->image_x || now->image_y != was->image_y ||
        visible != pointer_is_visible(was) || memcmp(now->sprite, was->sprite, SPRITE_SIZE) != 0) {
        server->pacing.pointer_changed = true;
        events_broadcast(server,
                         &(struct linea_event){LINEA_EVENT_CURSOR,
                                               .cursor = {now->image_x, now->image_y, visible}});
    }
    *was = *now;
}

/* Aims at each 50th of a second in turn, so that lateness does not add up. */
static void on_tick(uv_timer_t *timer)
{
    struct server *server = timer->data;
    uint64_t now = uv_now(server->loop);
    int ticks = (int)(now / TICK_MS - server->events.last_tick);
    server->events.last_tick = now / TICK_MS;
    uv_timer_start(timer, on_tick, TICK_MS - now % TICK_MS, 0);
    if (ticks)
        events_broadcast(server, &(struct linea_event){LINEA_EVENT_TIMER, .timer = {ticks}});
}

static bool has_private_kind(unsigned kinds)
{
    for (int kind = 0; kind < LINEA_EVENT_COUNT; kind++)
        if (kinds >> kind & 1 && event_is_private(kind))
            return true;
    return false;
}

static void set_watching(struct connection *connection, unsigned kinds)
{
    struct server *server = connection->server;
    for (int kind = 0; kind < LINEA_EVENT_COUNT; kind++)
        server->events.watchers[kind] +=
            (int)(kinds >> kind & 1) - (int)(connection->watching >> kind & 1);
    connection->watching = kinds;
    if (!has_private_kind(kinds))
        connection->key_claim = 0;
    if (!server->events.watchers[LINEA_EVENT_TIMER]) {
        uv_timer_stop(&server->events.ticker);
    } else if (!uv_is_active((uv_handle_t *)&server->events.ticker)) {
        server->events.last_tick = uv_now(server->loop) / TICK_MS;
        on_tick(&server->events.ticker);
    }
}

static unsigned kinds_named(const struct call *call)
{
    unsigned kinds = 0;
    for (size_t i = 0; i < call->request->length; i++)
        kinds |= 1U << call->request->data[i];
    return kinds;
}

bool handle_watch(struct call *call)
{
    struct connection *connection = connection_of(call);
    struct server *server = connection->server;
    unsigned kinds = kinds_named(call);
    if (has_private_kind(kinds) && !keys_claim(connection))
        return false;
    events_announce(server); /* what happened before is not news to this client */
    if (kinds >> LINEA_EVENT_DAMAGE & 1)
        pacing_drop_unseen_damage(server);
    set_watching(connection, connection->watching | kinds);
    return true;
}

bool handle_unwatch(struct call *call)
{
    struct connection *connection = connection_of(call);
    set_watching(connection, connection->watching & ~kinds_named(call));
    return true;
}

void events_forget(struct connection *connection)
{
    set_watching(connection, 0);
}

void events_stop(struct server *server)
{
    uv_close((uv_handle_t *)&server->events.ticker, NULL);
}
