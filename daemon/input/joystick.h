/* Sticks, hats and pads: each axis on one scale, and all together as the ST's joystick. */
#pragma once

#include <libevdev/libevdev.h>
#include <linea/fields.h>
#include <stdbool.h>

enum { JOYSTICK_AXES = ABS_MISC };

/* Zero at first. An axis counts as centred until it reports, since till then Linux says 0. */
struct joystick {
    int axes[JOYSTICK_AXES];
    int stick_x, stick_y; /* the direction of the main stick */
    int x, y, fire;       /* as last told */
};

/* These return whether there is news, which they put in `event`, but for its device. */
bool joystick_move(struct joystick *joystick, const struct libevdev *evdev, unsigned code, int raw,
                   struct linea_event *event);
bool joystick_centre(struct joystick *joystick, unsigned code, struct linea_event *event);

/* At the end of a report. */
bool joystick_sum_up(struct joystick *joystick, const bool is_down[KEY_CNT],
                     struct linea_event *event);
