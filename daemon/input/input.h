/* The evdev devices, as they come and go. */
#pragma once

#include "base/buffer.h"
#include "daemon/input/translator.h"

#include <uv.h>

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

/* Whether keys come to us, and no keyboard may be among the devices that are denied to us. */
bool input_has_keyboard(const struct input *input);

/* Adds " INPUT=\"...\"" for each device. */
void input_describe(const struct input *input, struct buffer *out);
