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

struct reply event_encode(const struct linea_event *event, uint8_t storage[4 * EVENT_VALUES]);
bool event_decode(const struct reply *reply, struct linea_event *event);

/* Whether an event of this kind only reports a state, so that a later one can absorb it. */
bool event_merges(enum linea_event_kind kind);
void event_merge(struct linea_event *older, const struct linea_event *newer);
