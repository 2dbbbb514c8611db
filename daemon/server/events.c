#include "daemon/server/events.h"

#include "daemon/server/stage.h"

#include <string.h>
#include <unistd.h>

enum { TICK_MS = 20 };

void events_start(struct server *server)
{
    uv_timer_init(server->loop, &server->ticker);
    server->ticker.data = server;
    server->announced_pointer = server->machine.pointer;
    server->announced_boots = server->machine.boots;
}

void events_broadcast(struct server *server, const struct linea_event *event)
{
    if (!server->watchers[event->kind])
        return;
    FOR_EACH(struct connection, connection, server->connections)
        if (connection->watching >> event->kind & 1)
            connection_notify(connection, event);
}

void events_announce(struct server *server)
{
    struct machine *machine = &server->machine;
    const struct pointer *now = &machine->pointer;
    struct pointer *was = &server->announced_pointer;
    machine->has_news = false;
    if (server->announced_boots != machine->boots) {
        struct mode mode = machine->screen.mode;
        server->announced_boots = machine->boots;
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
        server->stage.pointer_changed = true;
        events_broadcast(server,
                         &(struct linea_event){LINEA_EVENT_CURSOR,
                                               .cursor = {now->image_x, now->image_y, visible}});
    }
    *was = *now;
}

void server_move_pointer(struct server *server, int *held, int x, int y, int buttons)
{
    int down = 0;
    for (int i = 0; i < MOUSE_BUTTONS; i++) {
        server->button_holders[i] += (buttons >> i & 1) - (*held >> i & 1);
        down |= (server->button_holders[i] > 0) << i;
    }
    *held = buttons;
    pointer_report(&server->machine.pointer, &server->machine.screen, x, y, down);
    server_notice_changes(server);
}

void server_turn_wheel(struct server *server, int steps)
{
    const struct pointer *pointer = &server->machine.pointer;
    if (steps)
        events_broadcast(server, &(struct linea_event){LINEA_EVENT_WHEEL,
                                                       .wheel = {pointer->x, pointer->y, steps}});
}

/* The latest to have asked, of those that are still here. */
static struct connection *key_holder(const struct server *server)
{
    struct connection *holder = NULL;
    FOR_EACH(struct connection, connection, server->connections)
        if (connection->key_claim > (holder ? holder->key_claim : 0))
            holder = connection;
    return holder;
}

void server_send_key(struct server *server, const struct linea_event *key)
{
    struct connection *holder = key_holder(server);
    if (holder)
        connection_notify(holder, key);
}

/* Aims at each 50th of a second in turn, so that lateness does not add up. */
static void on_tick(uv_timer_t *timer)
{
    struct server *server = timer->data;
    uint64_t now = uv_now(server->loop);
    int ticks = (int)(now / TICK_MS - server->last_tick);
    server->last_tick = now / TICK_MS;
    uv_timer_start(timer, on_tick, TICK_MS - now % TICK_MS, 0);
    if (ticks)
        events_broadcast(server, &(struct linea_event){LINEA_EVENT_TIMER, .timer = {ticks}});
}

static void set_watching(struct connection *connection, unsigned kinds)
{
    struct server *server = connection->server;
    for (int kind = 0; kind < LINEA_EVENT_COUNT; kind++)
        server->watchers[kind] +=
            (int)(kinds >> kind & 1) - (int)(connection->watching >> kind & 1);
    connection->watching = kinds;
    if (!(kinds >> LINEA_EVENT_KEY & 1))
        connection->key_claim = 0;
    if (!server->watchers[LINEA_EVENT_TIMER]) {
        uv_timer_stop(&server->ticker);
    } else if (!uv_is_active((uv_handle_t *)&server->ticker)) {
        server->last_tick = uv_now(server->loop) / TICK_MS;
        on_tick(&server->ticker);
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
    if (kinds >> LINEA_EVENT_KEY & 1) {
        const struct connection *holder = key_holder(server);
        if (holder && connection->peer.uid && connection->peer.uid != holder->peer.uid)
            return refuse_call(call,
                               "the keys go to a client of user %u; only that user or root may "
                               "take them over",
                               (unsigned)holder->peer.uid);
        connection->key_claim = ++server->key_claims;
    }
    events_announce(server); /* what happened before is not news to this client */
    if (kinds >> LINEA_EVENT_DAMAGE & 1)
        stage_drop_unseen_damage(server);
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
    const struct pointer *pointer = &connection->server->machine.pointer;
    set_watching(connection, 0);
    server_move_pointer(connection->server, &connection->injected_buttons, pointer->x, pointer->y,
                        0);
}

static bool may_inject(const struct connection *connection)
{
    const struct server *server = connection->server;
    uid_t user = connection->peer.uid;
    bool allowed = user == 0 || user == geteuid();
    for (int i = 0; i < server->input_user_count; i++)
        allowed |= user == server->input_users[i];
    return allowed;
}

static bool read_injection(struct call *call, struct linea_event *event)
{
    static const struct {
        const char *name;
        int low, high;
    } forms[LINEA_EVENT_COUNT][EVENT_VALUES] = {
        [LINEA_EVENT_MOTION] = {{"X", INT16_MIN, INT16_MAX}, {"Y", INT16_MIN, INT16_MAX}},
        [LINEA_EVENT_BUTTON] = {{"MOUSE_BT", 0, 2 * LINEA_MIDDLE - 1}},
        [LINEA_EVENT_WHEEL] = {{"STEPS", INT16_MIN, INT16_MAX}},
        [LINEA_EVENT_KEY] = {{"DOWN", LINEA_KEY_UP, LINEA_KEY_REPEAT},
                             {"SCAN", 0, UINT8_MAX},
                             {"MODIFIERS", 0, 2 * LINEA_CAPS_LOCK - 1},
                             {"TEXT", 0, 0x10ffff}},
    };
    unsigned kind = get16(call->request->data);
    size_t count = 0;
    while (kind < LINEA_EVENT_COUNT && count < EVENT_VALUES && forms[kind][count].name)
        count++;
    if (!count || call->request->length != 2 + 4 * count)
        return refuse_call(call, "inject takes motion X Y, button MOUSE_BT, wheel STEPS or key "
                                 "DOWN SCAN MODIFIERS TEXT");
    *event = (struct linea_event){.kind = kind};
    for (size_t i = 0; i < count; i++) {
        int value = event->values[i] = (int32_t)get32(call->request->data + 2 + 4 * i);
        if (value < forms[kind][i].low || value > forms[kind][i].high)
            return refuse_call(call, "%s is %d, and takes %d to %d", forms[kind][i].name, value,
                               forms[kind][i].low, forms[kind][i].high);
    }
    return true;
}

bool handle_inject(struct call *call)
{
    struct connection *connection = connection_of(call);
    struct server *server = connection->server;
    struct pointer *pointer = &server->machine.pointer;
    int *held = &connection->injected_buttons;
    struct linea_event event;
    if (!may_inject(connection))
        return refuse_call(call,
                           "user %u may not inject input; start linead with --allow-input USER",
                           (unsigned)connection->peer.uid);
    if (!read_injection(call, &event))
        return false;
    server->owner.set_power(server->owner.context, true);
    if (event.kind == LINEA_EVENT_MOTION) {
        pointer->appeared = true;
        server_move_pointer(server, held, event.values[0], event.values[1], *held);
    } else if (event.kind == LINEA_EVENT_BUTTON) {
        server_move_pointer(server, held, pointer->x, pointer->y, event.values[0]);
    } else if (event.kind == LINEA_EVENT_WHEEL) {
        server_turn_wheel(server, event.values[0]);
    } else {
        server_send_key(server, &event);
    }
    return true;
}
