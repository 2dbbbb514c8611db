#include "daemon/input/classify.h"

#include "base/basics.h"

#include <stdio.h>

static bool within(unsigned code, unsigned first, unsigned last)
{
    return code >= first && code <= last;
}

bool code_is_for_playing(unsigned code)
{
    return within(code, BTN_JOYSTICK, BTN_DIGI - 1) || within(code, BTN_DPAD_UP, BTN_DPAD_RIGHT) ||
           within(code, BTN_TRIGGER_HAPPY1, BTN_TRIGGER_HAPPY40);
}

bool code_is_key(unsigned code)
{
    return code != KEY_RESERVED && !within(code, BTN_MISC, KEY_OK - 1) &&
           !code_is_for_playing(code);
}

bool code_is_for_pointing(unsigned code)
{
    return within(code, BTN_LEFT, BTN_MIDDLE) || within(code, BTN_DIGI, BTN_TOOL_QUADTAP);
}

static bool is_pressable(unsigned code)
{
    return code != KEY_RESERVED && !code_is_for_pointing(code);
}

static bool is_mouse_button(unsigned code)
{
    return within(code, BTN_MOUSE, BTN_JOYSTICK - 1);
}

static bool is_power_key(unsigned code)
{
    return code == KEY_POWER || code == KEY_POWER2 || code == KEY_SLEEP || code == KEY_SUSPEND ||
           code == KEY_WAKEUP || code == KEY_RESTART;
}

static bool is_system_key(unsigned code)
{
    return is_power_key(code) || within(code, KEY_MUTE, KEY_VOLUMEUP) || code == KEY_RFKILL ||
           within(code, KEY_BRIGHTNESSDOWN, KEY_BRIGHTNESSUP);
}

/* The Linux console would act on these, were the device not grabbed. */
static bool is_typing_key(unsigned code)
{
    return within(code, KEY_ESC, KEY_DELETE);
}

static bool is_letter_key(unsigned code)
{
    return within(code, KEY_Q, KEY_P) || within(code, KEY_A, KEY_L) || within(code, KEY_Z, KEY_M);
}

static int count_keys(const struct libevdev *evdev, bool (*counts)(unsigned code))
{
    int count = 0;
    for (unsigned code = 0; code < KEY_CNT; code++)
        count += counts(code) && has_key(evdev, code);
    return count;
}

static bool has_axis(const struct libevdev *evdev, unsigned code)
{
    const struct input_absinfo *axis = libevdev_get_abs_info(evdev, code);
    return axis && axis->minimum < axis->maximum;
}

static bool has_relative(const struct libevdev *evdev, unsigned code)
{
    return libevdev_has_event_code(evdev, EV_REL, code);
}

static bool has_place(const struct libevdev *evdev)
{
    return has_axis(evdev, ABS_X) && has_axis(evdev, ABS_Y);
}

bool has_contacts(const struct libevdev *evdev)
{
    /* HID numbers the axes that it does not know upwards, through the multitouch codes. */
    bool overflowed = libevdev_has_event_code(evdev, EV_ABS, ABS_MT_SLOT - 1) &&
                      libevdev_has_event_code(evdev, EV_ABS, ABS_MT_SLOT);
    return has_axis(evdev, ABS_MT_POSITION_X) && has_axis(evdev, ABS_MT_POSITION_Y) && !overflowed;
}

static bool is_accelerometer(const struct libevdev *evdev)
{
    return libevdev_has_property(evdev, INPUT_PROP_ACCELEROMETER) ||
           (has_place(evdev) && has_axis(evdev, ABS_Z) && !libevdev_has_event_type(evdev, EV_KEY));
}

/* Linux declares these for each remote control's receiver, even before it has a table of keys. */
static bool is_receiver(const struct libevdev *evdev)
{
    return libevdev_has_property(evdev, INPUT_PROP_POINTING_STICK) &&
           libevdev_has_event_code(evdev, EV_MSC, MSC_SCAN) && !count_keys(evdev, is_mouse_button);
}

/* The buttons beside a pen tablet claim a stylus and a place, and have neither. */
static bool is_tablet_pad(const struct libevdev *evdev)
{
    return has_key(evdev, BTN_0) && has_key(evdev, BTN_STYLUS) && !has_key(evdev, BTN_TOOL_PEN);
}

static bool has_playing_buttons(const struct libevdev *evdev)
{
    /* A mouse with more than 16 buttons runs on into the joystick's codes. */
    return count_keys(evdev, code_is_for_playing) && !has_key(evdev, BTN_JOYSTICK - 1);
}

static bool has_playing_axes(const struct libevdev *evdev)
{
    for (unsigned code = ABS_RX; code < ABS_PRESSURE; code++)
        if (has_axis(evdev, code))
            return true;
    return false;
}

static enum pointing_kind absolute_kind(const struct libevdev *evdev)
{
    bool direct = libevdev_has_property(evdev, INPUT_PROP_DIRECT), contacts = has_contacts(evdev);
    if (direct && contacts)
        return TOUCHSCREEN;
    if (has_key(evdev, BTN_TOOL_PEN) || has_key(evdev, BTN_STYLUS))
        return TABLET;
    if (direct)
        return TOUCHSCREEN;
    if (has_key(evdev, BTN_TOOL_FINGER))
        return TOUCHPAD;
    if (has_playing_buttons(evdev) && !contacts)
        return NOT_POINTING;
    /* Old drivers set no property, and a virtual machine's mouse may claim BTN_TOUCH. */
    bool touches = contacts || (has_key(evdev, BTN_TOUCH) && !has_relative(evdev, REL_WHEEL));
    if (touches && libevdev_has_property(evdev, INPUT_PROP_POINTER))
        return TOUCHPAD;
    if (!contacts && count_keys(evdev, is_mouse_button))
        return TABLET;
    return contacts || has_key(evdev, BTN_TOUCH) || has_axis(evdev, ABS_PRESSURE) ? TOUCHSCREEN
                                                                                  : NOT_POINTING;
}

static enum pointing_kind relative_kind(const struct libevdev *evdev)
{
    bool moves = has_relative(evdev, REL_X) && has_relative(evdev, REL_Y);
    /* Buttons alone are a mouse's, unless they belong to a panel that fails to give a place. */
    bool is_more = has_playing_buttons(evdev) || libevdev_has_event_code(evdev, EV_ABS, ABS_X);
    if (count_keys(evdev, is_mouse_button) && (moves || !is_more))
        return MOUSE;
    /* Linux declares motion for every remote control, and none without buttons ever moves. */
    if (moves && !count_keys(evdev, code_is_key) && !is_receiver(evdev))
        return MOUSE;
    bool turns = has_relative(evdev, REL_WHEEL) || has_relative(evdev, REL_DIAL) ||
                 has_relative(evdev, REL_X) != has_relative(evdev, REL_Y);
    return turns ? WHEEL : NOT_POINTING;
}

static enum pointing_kind pointing_kind(const struct libevdev *evdev)
{
    if (libevdev_get_id_bustype(evdev) == BUS_CEC || is_accelerometer(evdev) ||
        is_tablet_pad(evdev))
        return NOT_POINTING;
    bool placed = has_place(evdev) || has_contacts(evdev);
    enum pointing_kind kind = placed ? absolute_kind(evdev) : NOT_POINTING;
    return kind ? kind : relative_kind(evdev);
}

/* Many keyboards declare a joystick's axes or buttons, and have none. */
static bool has_keyboard_keys(const struct libevdev *evdev)
{
    enum { ENOUGH = 4 };
    static const unsigned telling[] = {KEY_LEFTCTRL,  KEY_CAPSLOCK,      KEY_NUMLOCK, KEY_INSERT,
                                       KEY_MUTE,      KEY_CALC,          KEY_FILE,    KEY_MAIL,
                                       KEY_PLAYPAUSE, KEY_BRIGHTNESSDOWN};
    int count = 0;
    for (size_t i = 0; i < COUNT_OF(telling); i++)
        count += has_key(evdev, telling[i]);
    return count >= ENOUGH;
}

static bool is_joystick(const struct libevdev *evdev, enum pointing_kind pointing)
{
    if (pointing == TABLET || pointing == TOUCHPAD || pointing == TOUCHSCREEN ||
        is_accelerometer(evdev) || is_tablet_pad(evdev))
        return false;
    if (has_place(evdev) && has_key(evdev, BTN_SOUTH))
        return true;
    return !has_keyboard_keys(evdev) &&
           (has_place(evdev) || has_playing_axes(evdev) || has_playing_buttons(evdev));
}

static enum keys_kind keys_kind(const struct libevdev *evdev, const struct device_class *class)
{
    enum { LETTERS = 26 };
    if (count_keys(evdev, is_letter_key) == LETTERS)
        return KEYBOARD;
    bool is_more = class->joystick || (class->pointing && class->pointing != WHEEL);
    int count = count_keys(evdev, is_more ? code_is_key : is_pressable);
    return count > count_keys(evdev, is_power_key) || is_receiver(evdev) ? BUTTONS : NO_KEYS;
}

static const char *why_ignored(const struct libevdev *evdev)
{
    if (is_accelerometer(evdev))
        return "it is an accelerometer";
    if (count_keys(evdev, is_power_key))
        return "a power button is left to the system";
    if (libevdev_has_event_type(evdev, EV_ABS))
        return "its axes give no place: one is missing, or has no range";
    if (libevdev_has_event_type(evdev, EV_SW))
        return "it is a switch, such as that of a lid or an audio jack";
    return "it has no keys, buttons or axes";
}

struct device_class classify(const struct libevdev *evdev)
{
    struct device_class class = {.pointing = pointing_kind(evdev)};
    class.joystick = is_joystick(evdev, class.pointing);
    class.keys = keys_kind(evdev, &class);
    class.shared = !class.pointing && !class.joystick && count_keys(evdev, is_system_key) &&
                   !count_keys(evdev, is_typing_key);
    if (!class.pointing && !class.keys && !class.joystick)
        class.ignored = why_ignored(evdev);
    return class;
}

void expect_any_key(struct libevdev *evdev)
{
    for (unsigned code = 0; code < KEY_CNT; code++)
        if (code_is_key(code))
            libevdev_enable_event_code(evdev, EV_KEY, code, NULL);
}

void class_name(const struct device_class *class, char name[CLASS_NAME_SIZE])
{
    static const char *const keys[] = {[BUTTONS] = "buttons", [KEYBOARD] = "keyboard"};
    static const char *const pointing[] = {[MOUSE] = "mouse",
                                           [WHEEL] = "wheel",
                                           [TABLET] = "tablet",
                                           [TOUCHPAD] = "touchpad",
                                           [TOUCHSCREEN] = "touchscreen"};
    const char *parts[] = {keys[class->keys], pointing[class->pointing],
                           class->joystick ? "joystick" : NULL};
    int length = 0;
    *name = 0;
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (parts[i])
            length += snprintf(name + length, (size_t)(CLASS_NAME_SIZE - length), "%s%s",
                               length ? "+" : "", parts[i]);
}
