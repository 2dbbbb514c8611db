/* Makes one kind of report from mice, tablets, touchpads and touchscreens. */
#pragma once

#include <libevdev/libevdev.h>
#include <stdbool.h>

enum pointing_kind { NOT_POINTING, MOUSE, TABLET, TOUCHPAD, TOUCHSCREEN };

struct pointing_report {
    bool absolute;
    double x, y; /* absolute: a fraction of the display; otherwise a distance in mouse counts */
    int buttons, wheel;
    bool reveals_pointer;
};

struct contact {
    bool down;
    int x, y;
};

struct pointing {
    enum pointing_kind kind;
    const struct libevdev *evdev;
    bool multitouch;
    int x_axis, y_axis;

    int buttons, dx, dy, wheel; /* gathered since the last report */
    bool absolute_moved;
    int slot, slot_id; /* the finger that is followed; slot is -1 for none */
    bool others_down;
    struct contact last;
    struct contact start; /* where a touch on a pad began, while it may still be a tap */
    long long start_ms;
};

enum { MOST_REPORTS = 2 };

void pointing_init(struct pointing *pointing, const struct libevdev *evdev);
const char *pointing_kind_name(enum pointing_kind kind);

/* Takes each event after libevdev has, and returns how many reports it completes. */
int pointing_feed(struct pointing *pointing, const struct input_event *event,
                  struct pointing_report reports[MOST_REPORTS]);
