/* The events that wait for a client that is behind: one for each state that has changed. */
#pragma once

#include <linea/fields.h>

enum { MOST_MERGED_AXES = 32 };

struct merged_events {
    struct linea_event events[LINEA_EVENT_COUNT + MOST_MERGED_AXES]; /* in the order of kinds */
    int count;
};

/* An axis for which there is no room is counted as lost. */
void merged_events_add(struct merged_events *merged, const struct linea_event *event);
void merged_events_count_lost(struct merged_events *merged);
