/* Linux's names for buttons and axes. */
#include "protocol/events.h"

#include <linux/input-event-codes.h>

/* The name is held in place: a thousand pointers would have to be relocated at every start. */
struct named_code {
    uint16_t code;
    char name[38];
};

#define NAMED(code) {code, #code},
static const struct named_code keys[] = {
#include "key_codes.inc"
};
static const struct named_code axes[] = {
#include "abs_codes.inc"
};

static const struct named_code *codes_of(enum linea_event_kind kind, size_t *count)
{
    *count = kind == LINEA_EVENT_AXIS ? COUNT_OF(axes) : COUNT_OF(keys);
    return kind == LINEA_EVENT_AXIS ? axes : keys;
}

bool event_value_is_code(enum linea_event_kind kind, size_t place)
{
    return (kind == LINEA_EVENT_PRESS || kind == LINEA_EVENT_AXIS) && place == 1;
}

const char *event_code_name(const struct linea_event *event)
{
    if (event->kind != LINEA_EVENT_PRESS && event->kind != LINEA_EVENT_AXIS)
        return NULL;
    int code = event->kind == LINEA_EVENT_AXIS ? event->axis.code : event->press.code;
    size_t count;
    const struct named_code *codes = codes_of(event->kind, &count);
    for (size_t i = 0; i < count; i++)
        if (codes[i].code == code)
            return codes[i].name;
    return "UNKNOWN";
}

bool event_code_find(enum linea_event_kind kind, struct slice name, int *code,
                     struct problem *problem)
{
    struct suggestion suggestion = {.word = name};
    size_t count;
    const struct named_code *codes = codes_of(kind, &count);
    for (size_t i = 0; i < count; i++) {
        if (slice_is(name, codes[i].name)) {
            *code = codes[i].code;
            return true;
        }
    }
    for (size_t i = 0; i < count; i++)
        suggestion_consider(&suggestion, codes[i].name);
    if (suggestion.best)
        return refuse(problem, "unknown CODE %.*s; did you mean %s?", SLICE(name), suggestion.best);
    return refuse(problem, "unknown CODE %.*s; give a number, or Linux's name, such as %s",
                  SLICE(name), kind == LINEA_EVENT_AXIS ? "ABS_X" : "KEY_RED or BTN_SOUTH");
}
