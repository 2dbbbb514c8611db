#include "daemon/server/injection.h"

#include "daemon/server/connection.h"
#include "protocol/events.h"

#include <linux/input-event-codes.h>
#include <string.h>
#include <unistd.h>

static bool may_inject(const struct connection *connection)
{
    const struct server *server = connection->server;
    uid_t user = connection->peer.uid;
    bool allowed = user == 0 || user == geteuid();
    for (int i = 0; i < server->injection.user_count; i++)
        allowed |= user == server->injection.users[i];
    return allowed;
}

struct value_range {
    const char *name;
    int low, high;
};

/* clang-format off */
#define DOWN_RANGE {"DOWN", LINEA_KEY_UP, LINEA_KEY_REPEAT}
#define DEVICE_RANGE {"DEVICE", 0, INT16_MAX}
/* clang-format on */
static const struct value_range injected_values[LINEA_EVENT_COUNT][EVENT_VALUES] = {
    [LINEA_EVENT_MOTION] = {{"X", INT16_MIN, INT16_MAX}, {"Y", INT16_MIN, INT16_MAX}},
    [LINEA_EVENT_BUTTON] = {{"MOUSE_BT", 0, 2 * LINEA_MIDDLE - 1}},
    [LINEA_EVENT_WHEEL] = {{"STEPS", INT16_MIN, INT16_MAX}},
    [LINEA_EVENT_KEY] = {DOWN_RANGE,
                         {"SCAN", 0, UINT8_MAX},
                         {"MODIFIERS", 0, 2 * LINEA_CAPS_LOCK - 1},
                         {"TEXT", 0, 0x10ffff}},
    [LINEA_EVENT_PRESS] = {DOWN_RANGE, {"CODE", 1, KEY_MAX}, DEVICE_RANGE},
    [LINEA_EVENT_JOYSTICK] = {{"X", -1, 1}, {"Y", -1, 1}, {"FIRE", 0, 1}, DEVICE_RANGE},
    [LINEA_EVENT_AXIS] = {{"VALUE", -LINEA_AXIS_END, LINEA_AXIS_END},
                          {"CODE", 0, ABS_MAX},
                          DEVICE_RANGE},
};

static bool read_injection(struct call *call, struct linea_event *event)
{
    unsigned kind = get16(call->request->data);
    const struct value_range *ranges = kind < LINEA_EVENT_COUNT ? injected_values[kind] : NULL;
    size_t count = 0, given = (call->request->length - 2) / 4;
    while (ranges && count < EVENT_VALUES && ranges[count].name)
        count++;
    bool omits_device = count && given + 1 == count && strcmp(ranges[given].name, "DEVICE") == 0;
    if (!count || (given != count && !omits_device))
        return refuse_call(call, "inject takes motion X Y, button MOUSE_BT, wheel STEPS, key DOWN "
                                 "SCAN MODIFIERS TEXT, press DOWN CODE [DEVICE], joystick X Y FIRE "
                                 "[DEVICE] or axis VALUE CODE [DEVICE]");
    *event = (struct linea_event){.kind = kind};
    for (size_t i = 0; i < given; i++) {
        int value = event->values[i] = (int32_t)get32(call->request->data + 2 + 4 * i);
        if (value < ranges[i].low || value > ranges[i].high)
            return refuse_call(call, "%s is %d, and takes %d to %d", ranges[i].name, value,
                               ranges[i].low, ranges[i].high);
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
        mouse_move(server, held, event.values[0], event.values[1], *held);
    } else if (event.kind == LINEA_EVENT_BUTTON) {
        mouse_move(server, held, pointer->x, pointer->y, event.values[0]);
    } else if (event.kind == LINEA_EVENT_WHEEL) {
        mouse_turn_wheel(server, event.values[0]);
    } else {
        keys_send(server, &event);
    }
    return true;
}

void injection_forget(struct connection *connection)
{
    const struct pointer *pointer = &connection->server->machine.pointer;
    mouse_move(connection->server, &connection->injected_buttons, pointer->x, pointer->y, 0);
}
