/* SDL's mouse, keys and gamepads, passed on to the daemon. */
#pragma once

#include "client/view/gamepad.h"
#include "client/view/window.h"

struct input {
    struct linea *daemon;
    bool refused;       /* the daemon takes no input from this user */
    bool takes_presses; /* the first release of the daemon has no such events */
    struct gamepads gamepads;
    int buttons;
    bool key_waits; /* for the text that SDL sends after it */
    struct linea_event key;
};

void input_pass(struct input *input, const struct window *window, const SDL_Event *event);

/* Call it when SDL has no more events. */
void input_finish(struct input *input);
