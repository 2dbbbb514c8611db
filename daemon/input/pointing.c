#include "daemon/input/pointing.h"

#include <linea/fields.h>

/* Many resistive panels pass for a mouse with a place. One that has a wheel really is a mouse. */
static bool is_panel(const struct libevdev *evdev, enum pointing_kind kind)
{
    if (kind != TABLET)
        return kind == TOUCHSCREEN;
    return libevdev_has_property(evdev, INPUT_PROP_DIRECT) ||
           (!libevdev_has_event_code(evdev, EV_REL, REL_WHEEL) &&
            !libevdev_has_property(evdev, INPUT_PROP_POINTER));
}

void pointing_init(struct pointing *pointing, const struct libevdev *evdev, enum pointing_kind kind)
{
    *pointing = (struct pointing){.kind = kind, .is_panel = is_panel(evdev, kind)};
    sensor_init(&pointing->sensor, evdev, kind == TOUCHSCREEN || kind == TABLET);
}

static void put_at(const struct pointing *pointing, struct contact contact,
                   struct pointing_report *report)
{
    struct place place = sensor_place(&pointing->sensor, contact);
    report->absolute = true;
    report->from_panel = pointing->is_panel;
    report->x = place.x;
    report->y = place.y;
}

/* The place that comes with a lift is not used: resistive panels give nonsense then. */
static int report_touch(struct pointing *pointing, struct pointing_report *reports)
{
    int count = 1;
    struct contact now = sensor_contact(&pointing->sensor);
    reports->buttons &= ~LINEA_LEFT;
    if (!now.down && pointing->was_pressed && (now = sensor_contact(&pointing->sensor)).down)
        reports[count++] = (struct pointing_report){.buttons = reports->buttons};
    if (now.down) {
        put_at(pointing, now, &reports[count - 1]);
        reports[count - 1].buttons |= LINEA_LEFT;
    }
    pointing->was_pressed = now.down;
    return count;
}

/* Linux repeats no value, so a second press on the same spot comes with no place. */
static int report_tablet(struct pointing *pointing, struct pointing_report *report)
{
    struct contact now = sensor_contact(&pointing->sensor);
    bool moved = pointing->sensor.moved || pointing->sensor.slot >= 0;
    if (moved || pointing->dx || pointing->dy)
        pointing->moves_by_distance = !moved;
    bool on_panel = pointing->is_panel && !pointing->moves_by_distance;
    bool presses = on_panel && now.down && !pointing->was_pressed;
    bool lifts = on_panel && !now.down && pointing->was_pressed &&
                 has_key(pointing->sensor.evdev, BTN_TOUCH);
    if ((moved && !pointing->pen_left && !lifts) || presses)
        put_at(pointing, now, report);
    report->buttons |= now.down ? LINEA_LEFT : 0;
    pointing->was_pressed = now.down;
    return 1;
}

static int report_touchpad(struct pointing *pointing, long long ms, struct pointing_report *reports)
{
    int tapped = touchpad_report(&pointing->touchpad, &pointing->sensor, ms, reports);
    if (!tapped)
        return 1;
    reports[1] = (struct pointing_report){.buttons = reports->buttons};
    reports->buttons |= tapped;
    return 2;
}

static int complete(struct pointing *pointing, long long ms, struct pointing_report *reports)
{
    int count = 1;
    *reports = (struct pointing_report){.x = pointing->dx,
                                        .y = pointing->dy,
                                        .buttons = pointing->buttons,
                                        .wheel = pointing->wheel};
    if (pointing->kind == TOUCHSCREEN)
        count = report_touch(pointing, reports);
    else if (pointing->kind == TABLET)
        count = report_tablet(pointing, reports);
    else if (pointing->kind == TOUCHPAD)
        count = report_touchpad(pointing, ms, reports);
    reports->reveals_pointer =
        pointing->kind != TOUCHSCREEN && (reports->x != 0 || reports->y != 0);
    pointing->dx = pointing->dy = pointing->wheel = 0;
    pointing->pen_left = false;
    sensor_end_report(&pointing->sensor);
    return count;
}

static void add_saturating(int *total, long long more)
{
    enum { MOST = 1 << 20 };
    long long sum = *total + more;
    *total = (int)(sum > MOST ? MOST : sum < -MOST ? -MOST : sum);
}

/* A knob may be wired to any axis. Clockwise scrolls down, as on a desktop. */
static void feed_motion(struct pointing *pointing, unsigned code, long long distance)
{
    bool moves = code == REL_X || code == REL_Y;
    if (code == REL_WHEEL)
        add_saturating(&pointing->wheel, distance);
    else if (code == REL_DIAL || (moves && pointing->kind == WHEEL))
        add_saturating(&pointing->wheel, -distance);
    else if (moves)
        add_saturating(code == REL_X ? &pointing->dx : &pointing->dy, distance);
}

static int button_of(unsigned code)
{
    switch (code) {
    case BTN_LEFT:
        return LINEA_LEFT;
    case BTN_RIGHT:
    case BTN_STYLUS:
        return LINEA_RIGHT;
    case BTN_MIDDLE:
    case BTN_STYLUS2:
        return LINEA_MIDDLE;
    default:
        return 0;
    }
}

static void feed_button(struct pointing *pointing, unsigned code, bool down)
{
    int button = button_of(code);
    pointing->buttons = down ? pointing->buttons | button : pointing->buttons & ~button;
    /* Some tablets report the corner as the pen goes out of range. */
    if (code == BTN_TOOL_PEN || code == BTN_TOOL_RUBBER)
        pointing->pen_left = !down;
}

int pointing_feed(struct pointing *pointing, const struct input_event *event,
                  struct pointing_report reports[MOST_REPORTS])
{
    if (pointing->kind == NOT_POINTING)
        return 0;
    if (event->type == EV_SYN && event->code == SYN_REPORT)
        return complete(pointing, event->input_event_sec * 1000LL + event->input_event_usec / 1000,
                        reports);
    if (event->type == EV_REL)
        feed_motion(pointing, event->code, event->value);
    else if (event->type == EV_KEY)
        feed_button(pointing, event->code, event->value);
    else
        sensor_feed(&pointing->sensor, event);
    return 0;
}
