#include "daemon/input/pointing.h"

#include <linea/fields.h>
#include <stdlib.h>

enum { PAD_WIDTH_IN_COUNTS = 1200, TAP_MS = 200, TAP_SLOP_PER_CENT = 3 };

static bool has(const struct libevdev *evdev, unsigned type, unsigned code)
{
    return libevdev_has_event_code(evdev, type, code);
}

static enum pointing_kind classify(const struct libevdev *evdev, bool multitouch)
{
    /* A television's remote control claims to be a mouse, and never moves. */
    if (libevdev_get_id_bustype(evdev) == BUS_CEC ||
        libevdev_has_property(evdev, INPUT_PROP_ACCELEROMETER))
        return NOT_POINTING;
    if (multitouch || (has(evdev, EV_ABS, ABS_X) && has(evdev, EV_ABS, ABS_Y))) {
        if (has(evdev, EV_KEY, BTN_TOOL_PEN))
            return TABLET;
        if (libevdev_has_property(evdev, INPUT_PROP_DIRECT))
            return TOUCHSCREEN;
        bool touches = multitouch || has(evdev, EV_KEY, BTN_TOUCH);
        if (touches && (libevdev_has_property(evdev, INPUT_PROP_POINTER) ||
                        has(evdev, EV_KEY, BTN_TOOL_FINGER)))
            return TOUCHPAD;
        /* A virtual machine's absolute mouse may claim BTN_TOUCH, but no screen has a wheel. */
        if (!multitouch && has(evdev, EV_KEY, BTN_LEFT) && has(evdev, EV_REL, REL_WHEEL))
            return TABLET;
        if (touches && !has(evdev, EV_KEY, BTN_SOUTH))
            return TOUCHSCREEN;
        if (has(evdev, EV_KEY, BTN_LEFT))
            return TABLET;
    }
    return has(evdev, EV_REL, REL_X) && has(evdev, EV_REL, REL_Y) ? MOUSE : NOT_POINTING;
}

void pointing_init(struct pointing *pointing, const struct libevdev *evdev)
{
    bool has_contacts =
        has(evdev, EV_ABS, ABS_MT_POSITION_X) && has(evdev, EV_ABS, ABS_MT_POSITION_Y);
    bool has_slots = libevdev_get_num_slots(evdev) > 0 && has(evdev, EV_ABS, ABS_MT_TRACKING_ID);
    bool multitouch = has_contacts && (has_slots || !has(evdev, EV_ABS, ABS_X));
    *pointing = (struct pointing){
        .kind = classify(evdev, multitouch),
        .evdev = evdev,
        .multitouch = multitouch && has_slots,
        .x_axis = multitouch ? ABS_MT_POSITION_X : ABS_X,
        .y_axis = multitouch ? ABS_MT_POSITION_Y : ABS_Y,
        .slot = -1,
    };
}

const char *pointing_kind_name(enum pointing_kind kind)
{
    static const char *const names[] = {"", "mouse", "tablet", "touchpad", "touchscreen"};
    return names[kind];
}

static int slot_id(const struct pointing *pointing, int slot)
{
    return libevdev_get_slot_value(pointing->evdev, (unsigned)slot, ABS_MT_TRACKING_ID);
}

/* The first finger down is followed until it lifts. The next is taken only once all have. */
static struct contact followed_finger(struct pointing *pointing)
{
    int first_down = -1;
    for (int slot = libevdev_get_num_slots(pointing->evdev) - 1; slot >= 0; slot--)
        if (slot_id(pointing, slot) >= 0)
            first_down = slot;
    if (pointing->slot >= 0 && slot_id(pointing, pointing->slot) != pointing->slot_id) {
        pointing->others_down = first_down >= 0 && slot_id(pointing, pointing->slot) < 0;
        pointing->slot = -1;
    } else if (pointing->slot < 0 && first_down >= 0 && !pointing->others_down) {
        pointing->slot = first_down;
        pointing->slot_id = slot_id(pointing, first_down);
    }
    pointing->others_down &= first_down >= 0;
    if (pointing->slot < 0)
        return (struct contact){false, pointing->last.x, pointing->last.y};
    unsigned slot = (unsigned)pointing->slot;
    return (struct contact){true, libevdev_get_slot_value(pointing->evdev, slot, ABS_MT_POSITION_X),
                            libevdev_get_slot_value(pointing->evdev, slot, ABS_MT_POSITION_Y)};
}

static struct contact present_contact(struct pointing *pointing)
{
    const struct libevdev *evdev = pointing->evdev;
    if (pointing->multitouch)
        return followed_finger(pointing);
    /* The oldest multitouch devices tell of a lifted finger only by reporting no place. */
    bool down = has(evdev, EV_KEY, BTN_TOUCH)
                    ? libevdev_get_event_value(evdev, EV_KEY, BTN_TOUCH)
                    : pointing->x_axis != ABS_X && pointing->absolute_moved;
    return (struct contact){down,
                            libevdev_get_event_value(evdev, EV_ABS, (unsigned)pointing->x_axis),
                            libevdev_get_event_value(evdev, EV_ABS, (unsigned)pointing->y_axis)};
}

static double axis_length(const struct pointing *pointing, int axis)
{
    double length = (double)libevdev_get_abs_maximum(pointing->evdev, (unsigned)axis) -
                    libevdev_get_abs_minimum(pointing->evdev, (unsigned)axis) + 1;
    return length < 1 ? 1 : length;
}

static double fraction(const struct pointing *pointing, int axis, int value)
{
    double place =
        ((double)value - libevdev_get_abs_minimum(pointing->evdev, (unsigned)axis) + 0.5) /
        axis_length(pointing, axis);
    return place < 0 ? 0 : place > 1 ? 1 : place;
}

/* Returns whether the finger has just made a tap. */
static bool glide(struct pointing *pointing, struct contact now, long long ms,
                  struct pointing_report *report)
{
    double width = axis_length(pointing, pointing->x_axis);
    if (now.down && !pointing->last.down) {
        pointing->start = now;
        pointing->start_ms = ms;
    } else if (now.down) {
        report->x = ((double)now.x - pointing->last.x) * PAD_WIDTH_IN_COUNTS / width;
        report->y = ((double)now.y - pointing->last.y) * PAD_WIDTH_IN_COUNTS / width;
    }
    long long strayed =
        llabs((long long)now.x - pointing->start.x) + llabs((long long)now.y - pointing->start.y);
    if (pointing->buttons || (double)strayed > width * TAP_SLOP_PER_CENT / 100)
        pointing->start.down = false;
    return !now.down && pointing->last.down && pointing->start.down &&
           ms - pointing->start_ms <= TAP_MS;
}

static int complete(struct pointing *pointing, long long ms, struct pointing_report *reports)
{
    struct pointing_report *report = reports;
    *report = (struct pointing_report){
        false, pointing->dx, pointing->dy, pointing->buttons, pointing->wheel, false};
    bool tapped = false;
    if (pointing->kind != MOUSE) {
        struct contact now = present_contact(pointing);
        if (pointing->kind == TOUCHPAD) {
            tapped = glide(pointing, now, ms, report);
        } else {
            report->buttons |= now.down ? LINEA_LEFT : 0;
            report->absolute = pointing->kind == TABLET ? pointing->absolute_moved : now.down;
        }
        if (report->absolute) {
            report->x = fraction(pointing, pointing->x_axis, now.x);
            report->y = fraction(pointing, pointing->y_axis, now.y);
        }
        pointing->last = now;
    }
    report->reveals_pointer = pointing->kind != TOUCHSCREEN && (report->x != 0 || report->y != 0);
    pointing->dx = pointing->dy = pointing->wheel = 0;
    pointing->absolute_moved = false;
    if (tapped) {
        reports[1] = (struct pointing_report){.buttons = pointing->buttons};
        report->buttons |= LINEA_LEFT;
    }
    return 1 + tapped;
}

static void add_saturating(int *total, int more)
{
    enum { MOST = 1 << 20 };
    long long sum = (long long)*total + more;
    *total = (int)(sum > MOST ? MOST : sum < -MOST ? -MOST : sum);
}

int pointing_feed(struct pointing *pointing, const struct input_event *event,
                  struct pointing_report reports[MOST_REPORTS])
{
    int code = event->code;
    if (pointing->kind == NOT_POINTING)
        return 0;
    if (event->type == EV_SYN && code == SYN_REPORT)
        return complete(pointing, event->input_event_sec * 1000LL + event->input_event_usec / 1000,
                        reports);
    if (event->type == EV_REL && (code == REL_X || code == REL_Y || code == REL_WHEEL))
        add_saturating(code == REL_X   ? &pointing->dx
                       : code == REL_Y ? &pointing->dy
                                       : &pointing->wheel,
                       event->value);
    if (event->type == EV_ABS && (code == pointing->x_axis || code == pointing->y_axis))
        pointing->absolute_moved = true;
    if (event->type == EV_KEY) {
        int button = code == BTN_LEFT                          ? LINEA_LEFT
                     : code == BTN_RIGHT || code == BTN_STYLUS ? LINEA_RIGHT
                     : code == BTN_MIDDLE                      ? LINEA_MIDDLE
                                                               : 0;
        pointing->buttons = event->value ? pointing->buttons | button : pointing->buttons & ~button;
    }
    return 0;
}
