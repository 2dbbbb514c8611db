#include "daemon/input/joystick.h"

#include "base/matrix.h"
#include "daemon/input/classify.h"

#include <math.h>

/* The gap between the two keeps a trembling stick from chattering. */
enum { PUSHED = LINEA_AXIS_END / 2, LET_GO = LINEA_AXIS_END * 3 / 8 };

/* Z and RZ are triggers on a gamepad that has other axes for its second stick. */
static bool is_trigger(const struct libevdev *evdev, unsigned code)
{
    bool has_second_stick = libevdev_has_event_code(evdev, EV_ABS, ABS_RX) &&
                            libevdev_has_event_code(evdev, EV_ABS, ABS_RY);
    if (code == ABS_Z || code == ABS_RZ)
        return has_key(evdev, BTN_SOUTH) && has_second_stick;
    return code == ABS_GAS || code == ABS_BRAKE;
}

static int scaled(const struct input_absinfo *axis, bool trigger, int raw)
{
    double length = (double)axis->maximum - axis->minimum;
    double reach = trigger ? length : length / 2;
    double offset = raw - (axis->maximum - reach);
    /* An even number of values has two in the middle. */
    double slack = !trigger && length > 1 ? 0.5 : 0;
    if (axis->flat > slack && axis->flat < reach)
        slack = axis->flat;
    if (fabs(offset) <= slack)
        return 0;
    return (int)(clamp_double(offset / reach, trigger ? 0 : -1, 1) * LINEA_AXIS_END);
}

static bool set_axis(struct joystick *joystick, unsigned code, int value, struct linea_event *event)
{
    bool changed = joystick->axes[code] != value;
    joystick->axes[code] = value;
    *event = (struct linea_event){LINEA_EVENT_AXIS, .axis = {value, (int)code}};
    return changed;
}

bool joystick_move(struct joystick *joystick, const struct libevdev *evdev, unsigned code, int raw,
                   struct linea_event *event)
{
    const struct input_absinfo *axis = libevdev_get_abs_info(evdev, code);
    return code < JOYSTICK_AXES && axis && axis->minimum < axis->maximum &&
           set_axis(joystick, code, scaled(axis, is_trigger(evdev, code), raw), event);
}

bool joystick_centre(struct joystick *joystick, unsigned code, struct linea_event *event)
{
    return set_axis(joystick, code, 0, event);
}

static int direction(int value, int before)
{
    if (value * before > LET_GO)
        return before;
    return (value > PUSHED) - (value < -PUSHED);
}

static int sign(int value)
{
    return (value > 0) - (value < 0);
}

static bool fires(const bool is_down[KEY_CNT])
{
    return is_down[BTN_TRIGGER] || is_down[BTN_THUMB] || is_down[BTN_THUMB2] || is_down[BTN_TOP] ||
           is_down[BTN_SOUTH] || is_down[BTN_EAST] || is_down[BTN_NORTH] || is_down[BTN_WEST] ||
           is_down[BTN_0];
}

bool joystick_sum_up(struct joystick *joystick, const bool is_down[KEY_CNT],
                     struct linea_event *event)
{
    joystick->stick_x = direction(joystick->axes[ABS_X], joystick->stick_x);
    joystick->stick_y = direction(joystick->axes[ABS_Y], joystick->stick_y);
    int x = sign(joystick->stick_x + direction(joystick->axes[ABS_HAT0X], 0) +
                 is_down[BTN_DPAD_RIGHT] - is_down[BTN_DPAD_LEFT]);
    int y = sign(joystick->stick_y + direction(joystick->axes[ABS_HAT0Y], 0) +
                 is_down[BTN_DPAD_DOWN] - is_down[BTN_DPAD_UP]);
    int fire = fires(is_down);
    bool changed = x != joystick->x || y != joystick->y || fire != joystick->fire;
    joystick->x = x;
    joystick->y = y;
    joystick->fire = fire;
    *event = (struct linea_event){LINEA_EVENT_JOYSTICK, .joystick = {x, y, fire}};
    return changed;
}
