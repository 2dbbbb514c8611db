#include "daemon/input/touchpad.h"

#include "base/basics.h"

#include <linea/fields.h>
#include <math.h>

enum { WIDTH_IN_COUNTS = 1200, WIDTH_IN_WHEEL_STEPS = 30, TAP_MS = 200 };

/* As fractions of the pad. */
static const double tap_slop = 0.03, top_of_buttons = 0.85;

static int button_of_fingers(int fingers)
{
    return fingers > 2 ? LINEA_MIDDLE : fingers == 2 ? LINEA_RIGHT : LINEA_LEFT;
}

/* The whole of a clickpad is one switch. Its lower edge stands for two buttons. */
static int clickpad_button(const struct sensor *sensor, struct contact now, int fingers)
{
    struct contact lowest = sensor_lowest_finger(sensor, now);
    struct place place = sensor_place(sensor, lowest);
    if (lowest.down && place.y > top_of_buttons)
        return place.x > 0.5 ? LINEA_RIGHT : LINEA_LEFT;
    return button_of_fingers(fingers);
}

static void glide(struct touchpad *pad, double dx, double dy, bool scrolls,
                  struct pointing_report *report)
{
    pad->strayed_x += dx;
    pad->strayed_y += dy;
    if (scrolls) {
        pad->scrolled -= clamp_double(dy, -1, 1) * WIDTH_IN_WHEEL_STEPS;
        report->wheel += (int)pad->scrolled;
        pad->scrolled -= (int)pad->scrolled;
    } else {
        report->x += dx * WIDTH_IN_COUNTS;
        report->y += dy * WIDTH_IN_COUNTS;
    }
}

int touchpad_report(struct touchpad *pad, struct sensor *sensor, long long ms,
                    struct pointing_report *report)
{
    struct contact now = sensor_contact(sensor);
    int fingers = max_int(sensor_count_fingers(sensor), now.down);
    if (fingers && !pad->last_fingers)
        *pad = (struct touchpad){.may_tap = true, .start_ms = ms, .clicked = pad->clicked};

    /* Without slots, the one place jumps when a finger comes or goes. */
    if (now.down && pad->last.down && (sensor->has_slots || fingers == pad->last_fingers))
        glide(pad, ((double)now.x - pad->last.x) / sensor_width(sensor),
              ((double)now.y - pad->last.y) / sensor_width(sensor),
              fingers == 2 && !report->buttons, report);
    if (report->buttons || sensor_has_palm(sensor) ||
        fabs(pad->strayed_x) + fabs(pad->strayed_y) > tap_slop)
        pad->may_tap = false;

    if (!(report->buttons & LINEA_LEFT))
        pad->clicked = 0;
    else if (!pad->clicked && libevdev_has_property(sensor->evdev, INPUT_PROP_BUTTONPAD))
        pad->clicked = clickpad_button(sensor, now, fingers);
    if (pad->clicked)
        report->buttons = (report->buttons & ~LINEA_LEFT) | pad->clicked;

    bool tapped = !fingers && pad->last_fingers && pad->may_tap && ms - pad->start_ms <= TAP_MS;
    pad->last = now;
    pad->last_fingers = fingers;
    pad->most_fingers = max_int(pad->most_fingers, fingers);
    return tapped ? button_of_fingers(pad->most_fingers) : 0;
}
