#include "protocol/events.h"

#include <limits.h>

#define AS_EVENT_TYPE(kind, name, ...) {name, {__VA_ARGS__}},
const struct event_type event_types[] = {LINEA_EVENTS(AS_EVENT_TYPE)};

bool event_find(struct slice name, enum linea_event_kind *found, struct problem *problem)
{
    for (int i = 0; i < LINEA_EVENT_COUNT; i++) {
        if (slice_is(name, event_types[i].name)) {
            *found = i;
            return true;
        }
    }
    return refuse(problem,
                  "unknown event %.*s; there are motion, button, wheel, cursor, timer, key, mode, "
                  "damage, press, joystick, axis and touch",
                  SLICE(name));
}

struct reply event_encode(const struct linea_event *event, uint8_t storage[4 * EVENT_VALUES])
{
    size_t count = 0;
    for (; event_types[event->kind].values[count]; count++)
        put32(storage + 4 * count, (uint32_t)event->values[count]);
    return (struct reply){REPLY_EVENT, (uint8_t)event->kind, 0, storage, 4 * count};
}

bool event_decode(const struct reply *reply, struct linea_event *event)
{
    if (reply->event >= LINEA_EVENT_COUNT)
        return false;
    *event = (struct linea_event){.kind = reply->event};
    for (size_t i = 0; i < min_size(reply->length / 4, EVENT_VALUES); i++)
        event->values[i] = (int32_t)get32(reply->data + 4 * i);
    return true;
}

bool event_is_private(enum linea_event_kind kind)
{
    return kind == LINEA_EVENT_KEY || kind == LINEA_EVENT_PRESS || kind == LINEA_EVENT_JOYSTICK ||
           kind == LINEA_EVENT_AXIS;
}

bool event_merges(enum linea_event_kind kind)
{
    return kind != LINEA_EVENT_BUTTON && kind != LINEA_EVENT_KEY && kind != LINEA_EVENT_WHEEL &&
           kind != LINEA_EVENT_PRESS && kind != LINEA_EVENT_JOYSTICK;
}

bool event_same_subject(const struct linea_event *a, const struct linea_event *b)
{
    if (a->kind == LINEA_EVENT_AXIS && b->kind == LINEA_EVENT_AXIS)
        return a->axis.code == b->axis.code && a->axis.device == b->axis.device;
    return a->kind == b->kind;
}

void event_merge(struct linea_event *older, const struct linea_event *newer)
{
    if (newer->kind == LINEA_EVENT_DAMAGE) {
        older->damage.x1 = min_int(older->damage.x1, newer->damage.x1);
        older->damage.y1 = min_int(older->damage.y1, newer->damage.y1);
        older->damage.x2 = max_int(older->damage.x2, newer->damage.x2);
        older->damage.y2 = max_int(older->damage.y2, newer->damage.y2);
    } else if (newer->kind == LINEA_EVENT_TIMER || newer->kind == LINEA_EVENT_LOST) {
        if (__builtin_add_overflow(older->values[0], newer->values[0], &older->values[0]))
            older->values[0] = INT_MAX;
    } else {
        *older = *newer;
    }
}
