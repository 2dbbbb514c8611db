/* One device's evdev events as reports and events of ours. It does no I/O. */
#pragma once

#include "daemon/input/joystick.h"
#include "daemon/input/keymap.h"
#include "daemon/input/pointing.h"

/* The listener's own notes on one pointing device. Zero at first. */
struct pointing_source {
    int buttons;
    bool muted;
};

struct input_listener {
    void (*on_pointing)(void *context, struct pointing_source *source,
                        const struct pointing_report *report);
    void (*on_key)(void *context, const struct key_result *key); /* every private event */
    void (*on_devices_changed)(void *context);
    void *context;
};

struct translator {
    struct libevdev *evdev;
    struct device_class class;
    int number;            /* the DEVICE of its events */
    struct keymap *keymap; /* with NULL, its keys make only press events */
    const struct input_listener *listener;

    struct pointing pointing;
    struct pointing_source source;
    struct joystick joystick;
    bool is_down[KEY_CNT];
};

/* Set the first five members, and zero the rest. */
void translator_start(struct translator *translator);

/* Takes each event after libevdev has. */
void translator_feed(struct translator *translator, const struct input_event *event);

/* Lets go of all that is held, for a device that leaves. */
void translator_release(struct translator *translator);
