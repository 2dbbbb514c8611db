/* Makes a mouse of a touchpad: motion, taps, scrolling and a clickpad's buttons. */
#pragma once

#include "daemon/input/report.h"
#include "daemon/input/sensor.h"

/* Zero at first. */
struct touchpad {
    struct contact last;
    int last_fingers, most_fingers; /* the most since the first came down */
    bool may_tap;
    long long start_ms;
    double strayed_x, strayed_y; /* since then, in widths of the pad */
    double scrolled;             /* less than one step of the wheel */
    int clicked;                 /* the button that a clickpad's one switch stands for */
};

/* Completes a report that holds the pad's own buttons. Returns the button of a tap, or 0. */
int touchpad_report(struct touchpad *pad, struct sensor *sensor, long long ms,
                    struct pointing_report *report);
