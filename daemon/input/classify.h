/* What a device is, judged from what it declares, by the rules of udev and libinput. */
#pragma once

#include <libevdev/libevdev.h>
#include <stdbool.h>

enum pointing_kind { NOT_POINTING, MOUSE, WHEEL, TABLET, TOUCHPAD, TOUCHSCREEN };

enum keys_kind {
    NO_KEYS,
    BUTTONS,  /* a few keys, as on GPIO pins or a remote control */
    KEYBOARD, /* enough to type on */
};

/* One device may be several things, as a keyboard with a touchpad is. */
struct device_class {
    enum pointing_kind pointing;
    enum keys_kind keys;
    bool joystick;
    bool shared;         /* its keys are the system's too, so it must not be grabbed */
    const char *ignored; /* why it is of no use, or NULL */
};

struct device_class classify(const struct libevdev *evdev);

/* Call this after classify(). ir-keytable and udev can give a device other keys at any time, and
 * libevdev drops those that it was not told of. */
void expect_any_key(struct libevdev *evdev);

/* Such as "keyboard+touchpad". */
enum { CLASS_NAME_SIZE = 48 };
void class_name(const struct device_class *class, char name[CLASS_NAME_SIZE]);

/* Whether it gives the place of each finger. */
bool has_contacts(const struct libevdev *evdev);

static inline bool has_key(const struct libevdev *evdev, unsigned code)
{
    return libevdev_has_event_code(evdev, EV_KEY, code);
}

/* Keys have a meaning in a layout. The codes between them are those of buttons. */
bool code_is_key(unsigned code);

/* The mouse's three buttons, and the codes that tell what touches a surface. */
bool code_is_for_pointing(unsigned code);

/* Those of a joystick, a gamepad or an arcade panel. */
bool code_is_for_playing(unsigned code);
