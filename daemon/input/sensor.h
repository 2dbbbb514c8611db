/* The fingers or the pen on a touch panel, pad or tablet, whichever way its driver tells of them.
 */
#pragma once

#include "base/matrix.h"

#include <libevdev/libevdev.h>
#include <stdbool.h>

struct contact {
    bool down;
    int x, y;
};

struct sensor {
    const struct libevdev *evdev;
    bool has_slots;
    bool left_is_touch;        /* the driver says BTN_LEFT for BTN_TOUCH */
    unsigned x_axis, y_axis;   /* of the one place that is told without slots */
    unsigned x_range, y_range; /* the axes by which the latest contact is measured */

    bool moved;    /* that one place has been told since the last report */
    bool listed;   /* so has a whole contact, by a driver that lists them all each time */
    bool sizeless; /* which is how some of those tell of a lift */
    struct contact one;
    bool slots_in_use; /* since that place was last told alone */
    int slot, slot_id; /* the finger that is followed; slot is -1 for none */
    bool others_down;
};

void sensor_init(struct sensor *sensor, const struct libevdev *evdev, bool left_is_touch);

/* Takes each event but SYN_REPORT, after libevdev has. */
void sensor_feed(struct sensor *sensor, const struct input_event *event);

/* At a SYN_REPORT. The first finger down is followed until it lifts; the next is taken only once
 * all have. If a new touch has taken the place of the last, a second call gives it. */
struct contact sensor_contact(struct sensor *sensor);

/* Then call this. */
void sensor_end_report(struct sensor *sensor);

/* Without palms. */
int sensor_count_fingers(const struct sensor *sensor);
bool sensor_has_palm(const struct sensor *sensor);

/* The finger that is nearest to the user, or `otherwise` if the device does not tell. */
struct contact sensor_lowest_finger(const struct sensor *sensor, struct contact otherwise);

double sensor_width(const struct sensor *sensor);

/* From 0 to 1 within the declared range, which a panel may overstep. */
struct place sensor_place(const struct sensor *sensor, struct contact contact);
