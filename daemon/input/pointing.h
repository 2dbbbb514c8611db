/* Makes one kind of report from mice, wheels, tablets, touchpads and touchscreens. */
#pragma once

#include "daemon/input/classify.h"
#include "daemon/input/touchpad.h"

struct pointing {
    enum pointing_kind kind;
    bool is_panel;
    struct sensor sensor;
    struct touchpad touchpad;

    int buttons, dx, dy, wheel; /* gathered since the last report */
    bool pen_left;
    bool was_pressed;
    bool moves_by_distance; /* it last did, so the place that it also declares means nothing */
};

enum { MOST_REPORTS = 2 };

void pointing_init(struct pointing *pointing, const struct libevdev *evdev,
                   enum pointing_kind kind);

/* Takes each event after libevdev has, and returns how many reports it completes. */
int pointing_feed(struct pointing *pointing, const struct input_event *event,
                  struct pointing_report reports[MOST_REPORTS]);
