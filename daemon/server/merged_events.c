#include "daemon/server/merged_events.h"

#include "protocol/events.h"

static bool absorb(struct merged_events *merged, const struct linea_event *event)
{
    for (int i = 0; i < merged->count; i++) {
        if (event_same_subject(&merged->events[i], event)) {
            event_merge(&merged->events[i], event);
            return true;
        }
    }
    return false;
}

static void insert(struct merged_events *merged, const struct linea_event *event)
{
    int place = merged->count++;
    for (; place > 0 && merged->events[place - 1].kind > event->kind; place--)
        merged->events[place] = merged->events[place - 1];
    merged->events[place] = *event;
}

static int count_axes(const struct merged_events *merged)
{
    int count = 0;
    for (int i = 0; i < merged->count; i++)
        count += merged->events[i].kind == LINEA_EVENT_AXIS;
    return count;
}

void merged_events_count_lost(struct merged_events *merged)
{
    static const struct linea_event one_lost = {LINEA_EVENT_LOST, .lost = {1}};
    if (!absorb(merged, &one_lost))
        insert(merged, &one_lost);
}

void merged_events_add(struct merged_events *merged, const struct linea_event *event)
{
    if (absorb(merged, event))
        return;
    if (event->kind == LINEA_EVENT_AXIS && count_axes(merged) == MOST_MERGED_AXES)
        merged_events_count_lost(merged);
    else
        insert(merged, event);
}
