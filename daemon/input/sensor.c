#include "daemon/input/sensor.h"

#include "base/basics.h"
#include "daemon/input/classify.h"

void sensor_init(struct sensor *sensor, const struct libevdev *evdev, bool left_is_touch)
{
    bool contacts = has_contacts(evdev);
    bool has_slots = contacts && libevdev_get_num_slots(evdev) > 0 &&
                     libevdev_has_event_code(evdev, EV_ABS, ABS_MT_TRACKING_ID);
    const struct input_absinfo *x = libevdev_get_abs_info(evdev, ABS_X);
    bool only_contacts = contacts && (!x || x->minimum == x->maximum);
    *sensor = (struct sensor){
        .evdev = evdev,
        .has_slots = has_slots,
        .left_is_touch = left_is_touch,
        .x_axis = only_contacts ? ABS_MT_POSITION_X : ABS_X,
        .y_axis = only_contacts ? ABS_MT_POSITION_Y : ABS_Y,
        .slots_in_use = has_slots,
        .slot = -1,
    };
    sensor->x_range = sensor->x_axis;
    sensor->y_range = sensor->y_axis;
    sensor->one.x = libevdev_get_event_value(evdev, EV_ABS, sensor->x_axis);
    sensor->one.y = libevdev_get_event_value(evdev, EV_ABS, sensor->y_axis);
}

/* A driver that lists its contacts may declare ABS_X as well, and never send it. */
static void prefer_listed_contacts(struct sensor *sensor)
{
    if (sensor->x_axis == ABS_X && libevdev_get_num_slots(sensor->evdev) <= 0 &&
        has_contacts(sensor->evdev)) {
        sensor->x_axis = ABS_MT_POSITION_X;
        sensor->y_axis = ABS_MT_POSITION_Y;
    }
}

void sensor_feed(struct sensor *sensor, const struct input_event *event)
{
    if (event->type == EV_ABS &&
        (event->code == ABS_MT_POSITION_X || event->code == ABS_MT_POSITION_Y))
        prefer_listed_contacts(sensor);
    if (event->type == EV_SYN && event->code == SYN_MT_REPORT)
        sensor->listed = sensor->moved && sensor->x_axis != ABS_X;
    if (event->type != EV_ABS || sensor->listed)
        return;
    if (event->code == ABS_MT_TOUCH_MAJOR)
        sensor->sizeless = !event->value;
    if (event->code == sensor->x_axis)
        sensor->one.x = event->value;
    else if (event->code == sensor->y_axis)
        sensor->one.y = event->value;
    else
        return;
    sensor->moved = true;
}

void sensor_end_report(struct sensor *sensor)
{
    sensor->moved = sensor->listed = sensor->sizeless = false;
}

static int slot_value(const struct sensor *sensor, int slot, unsigned code)
{
    return libevdev_get_slot_value(sensor->evdev, (unsigned)slot, code);
}

static int slot_count(const struct sensor *sensor)
{
    return sensor->has_slots ? libevdev_get_num_slots(sensor->evdev) : 0;
}

static bool slot_is_taken(const struct sensor *sensor, int slot)
{
    return slot_value(sensor, slot, ABS_MT_TRACKING_ID) >= 0;
}

static bool slot_has_palm(const struct sensor *sensor, int slot)
{
    return slot_is_taken(sensor, slot) &&
           slot_value(sensor, slot, ABS_MT_TOOL_TYPE) == MT_TOOL_PALM;
}

/* Not one that only hovers. */
static bool slot_has_finger(const struct sensor *sensor, int slot)
{
    return slot_is_taken(sensor, slot) && !slot_has_palm(sensor, slot) &&
           slot_value(sensor, slot, ABS_MT_DISTANCE) <= 0;
}

static int first_slot(const struct sensor *sensor, bool (*suits)(const struct sensor *, int))
{
    for (int slot = 0; slot < slot_count(sensor); slot++)
        if (suits(sensor, slot))
            return slot;
    return -1;
}

static struct contact finger_in(const struct sensor *sensor, int slot)
{
    return (struct contact){true, slot_value(sensor, slot, ABS_MT_POSITION_X),
                            slot_value(sensor, slot, ABS_MT_POSITION_Y)};
}

static struct contact followed_finger(struct sensor *sensor)
{
    int first = first_slot(sensor, slot_has_finger), slot = sensor->slot;
    if (slot < 0 && first >= 0 && !sensor->others_down) {
        sensor->slot = first;
        sensor->slot_id = slot_value(sensor, first, ABS_MT_TRACKING_ID);
    } else if (slot >= 0 && !slot_has_finger(sensor, slot)) {
        sensor->others_down = true;
        sensor->slot = -1;
    } else if (slot >= 0 && slot_value(sensor, slot, ABS_MT_TRACKING_ID) != sensor->slot_id) {
        sensor->slot = -1;
    }
    sensor->others_down &= first >= 0;
    return sensor->slot < 0 ? (struct contact){0} : finger_in(sensor, sensor->slot);
}

static bool is_down(const struct sensor *sensor, unsigned code)
{
    return libevdev_get_event_value(sensor->evdev, EV_KEY, code);
}

static bool is_touched(const struct sensor *sensor)
{
    const struct libevdev *evdev = sensor->evdev;
    if (has_key(evdev, BTN_TOUCH) || (sensor->left_is_touch && has_key(evdev, BTN_LEFT)))
        return is_down(sensor, BTN_TOUCH) || (sensor->left_is_touch && is_down(sensor, BTN_LEFT));
    /* The oldest multitouch devices tell of a lifted finger only by giving it no place or size. */
    if (sensor->x_axis != ABS_X)
        return sensor->moved && !sensor->sizeless;
    return libevdev_get_event_value(evdev, EV_ABS, ABS_PRESSURE) >
               libevdev_get_abs_minimum(evdev, ABS_PRESSURE) ||
           is_down(sensor, BTN_TOOL_FINGER);
}

/* A device with slots may still tell of a pen, or of every touch, as one without them does. */
struct contact sensor_contact(struct sensor *sensor)
{
    if (sensor->slot >= 0 || first_slot(sensor, slot_is_taken) >= 0)
        sensor->slots_in_use = true;
    else if (sensor->moved && sensor->x_axis == ABS_X && is_touched(sensor))
        sensor->slots_in_use = false;
    sensor->x_range = sensor->slots_in_use ? ABS_MT_POSITION_X : sensor->x_axis;
    sensor->y_range = sensor->slots_in_use ? ABS_MT_POSITION_Y : sensor->y_axis;
    if (sensor->slots_in_use)
        return followed_finger(sensor);
    sensor->one.down = is_touched(sensor);
    return sensor->one;
}

int sensor_count_fingers(const struct sensor *sensor)
{
    int count = 0;
    for (int slot = 0; slot < slot_count(sensor); slot++)
        count += slot_has_finger(sensor, slot);
    if (count < slot_count(sensor) && sensor->slots_in_use)
        return count;
    /* A pad may count more fingers than it can follow. */
    if (is_down(sensor, BTN_TOOL_TRIPLETAP))
        return max_int(count, 3);
    return max_int(count, is_down(sensor, BTN_TOOL_DOUBLETAP) ? 2 : is_touched(sensor));
}

bool sensor_has_palm(const struct sensor *sensor)
{
    return first_slot(sensor, slot_has_palm) >= 0;
}

struct contact sensor_lowest_finger(const struct sensor *sensor, struct contact otherwise)
{
    struct contact lowest = otherwise;
    for (int slot = 0; slot < slot_count(sensor); slot++)
        if (slot_has_finger(sensor, slot) && (!lowest.down || finger_in(sensor, slot).y > lowest.y))
            lowest = finger_in(sensor, slot);
    return lowest;
}

static double axis_length(const struct sensor *sensor, unsigned axis)
{
    double length = (double)libevdev_get_abs_maximum(sensor->evdev, axis) -
                    libevdev_get_abs_minimum(sensor->evdev, axis) + 1;
    return length < 1 ? 1 : length;
}

double sensor_width(const struct sensor *sensor)
{
    return axis_length(sensor, sensor->x_range);
}

static double fraction(const struct sensor *sensor, unsigned axis, int value)
{
    enum { FARTHEST = 1000 };
    double from_start = (double)value - libevdev_get_abs_minimum(sensor->evdev, axis) + 0.5;
    return clamp_double(from_start / axis_length(sensor, axis), -FARTHEST, FARTHEST);
}

struct place sensor_place(const struct sensor *sensor, struct contact contact)
{
    return (struct place){fraction(sensor, sensor->x_range, contact.x),
                          fraction(sensor, sensor->y_range, contact.y)};
}
