/* The evdev devices, as they come and go. */
#pragma once

#include "base/buffer.h"
#include "daemon/input/keymap.h"
#include "daemon/input/pointing.h"

#include <uv.h>

/* The listener's own notes on one pointing device. Zero at first. */
struct pointing_source {
    int buttons;
    bool muted;
};

struct input_listener {
    void (*on_pointing)(void *context, struct pointing_source *source,
                        const struct pointing_report *report);
    void (*on_key)(void *context, const struct key_result *key);
    void (*on_devices_changed)(void *context);
    void *context;
};

struct input {
    uv_loop_t *loop;
    struct input_listener listener;
    const char *keymap_name;
    struct keymap *keymap; /* loaded with the first keyboard, if it has not been yet */
    bool grab;             /* keep the devices' events from everyone else */
    struct device *devices;
};

/* Opens the devices that are new. With `quiet`, a lack of permission is not yet worth a message,
 * since udev may be about to grant it. */
void input_scan(struct input *input, bool quiet);

/* Releases all buttons and keys, and closes every device. */
void input_close_all(struct input *input);

bool input_has_keyboard(const struct input *input);

/* Adds " INPUT=\"...\"" for each device. */
void input_describe(const struct input *input, struct buffer *out);
