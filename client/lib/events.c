/* Watching, callbacks and injection. */
#include "protocol/events.h"
#include "client/lib/link.h"

static int send_kind(struct linea *linea, enum opcode opcode, enum linea_event_kind kind)
{
    if ((unsigned)kind >= LINEA_EVENT_COUNT)
        return fail(linea, "there is no event of kind %d", (int)kind);
    return link_send(linea, opcode, &(uint8_t){(uint8_t)kind}, 1);
}

int linea_watch(struct linea *linea, enum linea_event_kind kind)
{
    return send_kind(linea, OP_WATCH, kind);
}

int linea_unwatch(struct linea *linea, enum linea_event_kind kind)
{
    return send_kind(linea, OP_UNWATCH, kind);
}

int linea_on_event(struct linea *linea, enum linea_event_kind kind, linea_event_handler *handler,
                   void *context)
{
    if (send_kind(linea, handler ? OP_WATCH : OP_UNWATCH, kind) < 0)
        return -1;
    linea->handlers[kind].call = handler;
    linea->handlers[kind].context = context;
    return 0;
}

int linea_set_vector(struct linea *linea, enum linea_field vector, linea_event_handler *handler,
                     void *context)
{
    switch (vector) {
    case LINEA_USER_BUT:
        return linea_on_event(linea, LINEA_EVENT_BUTTON, handler, context);
    case LINEA_USER_MOT:
        return linea_on_event(linea, LINEA_EVENT_MOTION, handler, context);
    case LINEA_USER_CUR:
        return linea_on_event(linea, LINEA_EVENT_CURSOR, handler, context);
    case LINEA_USER_TIM:
        return linea_on_event(linea, LINEA_EVENT_TIMER, handler, context);
    default:
        return fail(linea, "the vectors are USER_BUT, USER_MOT, USER_CUR and USER_TIM");
    }
}

/* Only the events that are already in, so that slow handlers cannot keep it from returning. */
int linea_dispatch(struct linea *linea, int timeout_ms)
{
    struct linea_event event;
    int got = linea_next_event(linea, &event, timeout_ms), count = 0;
    for (size_t waiting = buffer_length(&linea->events) / sizeof event; got > 0; waiting--) {
        count++;
        if (linea->handlers[event.kind].call)
            linea->handlers[event.kind].call(linea->handlers[event.kind].context, &event);
        got = waiting ? linea_next_event(linea, &event, 0) : 0;
    }
    return got < 0 || linea_flush(linea) < 0 ? -1 : count;
}

int linea_inject(struct linea *linea, const struct linea_event *event)
{
    /* Which of its values each kind sends. The daemon refuses the kinds that are not here. */
    static const struct {
        uint8_t first, count;
    } sent[LINEA_EVENT_COUNT] = {
        [LINEA_EVENT_MOTION] = {0, 2}, [LINEA_EVENT_BUTTON] = {2, 1},
        [LINEA_EVENT_WHEEL] = {2, 1},  [LINEA_EVENT_KEY] = {0, 4},
        [LINEA_EVENT_PRESS] = {0, 3},  [LINEA_EVENT_JOYSTICK] = {0, 4},
        [LINEA_EVENT_AXIS] = {0, 3},
    };
    if ((unsigned)event->kind >= LINEA_EVENT_COUNT)
        return fail(linea, "there is no event of kind %d", (int)event->kind);
    const int *values = event->values + sent[event->kind].first;
    size_t count = sent[event->kind].count;
    uint8_t *at = link_start(linea, OP_INJECT, 0, 2 + 4 * count);
    if (!at)
        return -1;
    put16(at, event->kind);
    for (size_t i = 0; i < count; i++)
        put32(at + 2 + 4 * i, (uint32_t)values[i]);
    return 0;
}

const char *linea_code_name(const struct linea_event *event)
{
    return event_code_name(event);
}
