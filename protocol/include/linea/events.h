/* Every kind of event, listed once. A place in the list is a number on the wire and in compiled
 * programs, so the list grows only at its end. */
#ifndef LINEA_EVENTS_H
#define LINEA_EVENTS_H

/* clang-format off */
/* E(kind, its name in the text spelling, the names of its values) */
#define LINEA_EVENTS(E)                                          \
    E(MOTION,   "motion",   "GCURX", "GCURY", "MOUSE_BT")        \
    E(BUTTON,   "button",   "GCURX", "GCURY", "MOUSE_BT")        \
    E(WHEEL,    "wheel",    "GCURX", "GCURY", "STEPS")           \
    E(CURSOR,   "cursor",   "CUR_X", "CUR_Y", "VISIBLE")         \
    E(TIMER,    "timer",    "TICKS")                             \
    E(KEY,      "key",      "DOWN", "SCAN", "MODIFIERS", "TEXT") \
    E(MODE,     "mode",     "V_REZ_HZ", "V_REZ_VT", "PLANES")    \
    E(DAMAGE,   "damage",   "X1", "Y1", "X2", "Y2")              \
    E(LOST,     "lost",     "COUNT")                             \
    E(PRESS,    "press",    "DOWN", "CODE", "DEVICE")            \
    E(JOYSTICK, "joystick", "X", "Y", "FIRE", "DEVICE")          \
    E(AXIS,     "axis",     "VALUE", "CODE", "DEVICE")           \
    E(TOUCH,    "touch",    "RAW_X", "RAW_Y")
/* clang-format on */

#define LINEA_AS_EVENT(kind, ...) LINEA_EVENT_##kind,
enum linea_event_kind { LINEA_EVENTS(LINEA_AS_EVENT) LINEA_EVENT_COUNT };

/* The bits of MOUSE_BT. */
enum { LINEA_LEFT = 1, LINEA_RIGHT = 2, LINEA_MIDDLE = 4 };

/* A key or press event's DOWN, and the bits of MODIFIERS, which are those of TOS's Kbshift. */
enum { LINEA_KEY_UP, LINEA_KEY_DOWN, LINEA_KEY_REPEAT };
enum {
    LINEA_RIGHT_SHIFT = 1,
    LINEA_LEFT_SHIFT = 2,
    LINEA_CONTROL = 4,
    LINEA_ALT = 8,
    LINEA_CAPS_LOCK = 16,
};

/* An axis event's VALUE at the end of a stick's travel, in either sign, or of a trigger's. */
enum { LINEA_AXIS_END = 32767 };

/* The length of either side of the panel, in a touch event's units. */
enum { LINEA_PANEL_SIDE = 65536 };

struct linea_event {
    enum linea_event_kind kind;
    union {
        int values[8];
        struct {
            int x, y, buttons;
        } mouse; /* MOTION and BUTTON */
        struct {
            int x, y, steps; /* positive steps: away from the user */
        } wheel;
        struct {
            int x, y, visible;
        } cursor;
        struct {
            int ticks; /* since the last such event, at 50 a second */
        } timer;
        struct {
            int down, scan, modifiers, text; /* text: a Unicode code point, or 0 */
        } key;
        struct {
            int width, height, planes;
        } mode;
        struct {
            int x1, y1, x2, y2;
        } damage;
        struct {
            int count; /* of button, wheel, key, press and joystick events */
        } lost;
        /* Codes are from <linux/input-event-codes.h>. A device is the N of /dev/input/eventN. */
        struct {
            int down, code, device; /* down: as for a key; code: KEY_RED, BTN_SOUTH ... */
        } press;
        struct {
            int x, y, fire, device; /* x and y: -1 for left or up, 0, or 1 */
        } joystick;
        struct {
            int value, code, device; /* code: ABS_X ... */
        } axis;
        struct {
            int raw_x, raw_y; /* on the panel, before calibration and rotation */
        } touch;
    };
};

#endif
