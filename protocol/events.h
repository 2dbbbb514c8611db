/* Events by name, on the wire, and merged for a client that is behind. */
#pragma once

#include "protocol/binary.h"

enum { EVENT_VALUES = 4 };

struct event_type {
    const char *name;
    const char *values[EVENT_VALUES + 1]; /* ends in NULL */
};

extern const struct event_type event_types[LINEA_EVENT_COUNT];

bool event_find(struct slice name, enum linea_event_kind *found, struct problem *problem);

/* Linux's name for the CODE of a press or axis event, such as KEY_RED. NULL for any other kind. */
const char *event_code_name(const struct linea_event *event);

/* Whether the value at this place in an `inject` of this kind is a CODE, and may be a name. */
bool event_value_is_code(enum linea_event_kind kind, size_t place);
bool event_code_find(enum linea_event_kind kind, struct slice name, int *code,
                     struct problem *problem);

struct reply event_encode(const struct linea_event *event, uint8_t storage[4 * EVENT_VALUES]);
bool event_decode(const struct reply *reply, struct linea_event *event);

/* Whether events of this kind go to one client alone, since they may spell a password. */
bool event_is_private(enum linea_event_kind kind);

/* Whether an event of this kind only reports a state, so that a later one can absorb it. */
bool event_merges(enum linea_event_kind kind);

/* Whether two such events report the same state: one kind, and one axis of one device. */
bool event_same_subject(const struct linea_event *a, const struct linea_event *b);
void event_merge(struct linea_event *older, const struct linea_event *newer);
