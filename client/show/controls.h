/* What keys, a remote, a joystick and taps mean to a slide show. */
#pragma once

#include "client/show/area.h"

#include <linea/client.h>

enum control { NO_CONTROL, GO_BACK, GO_FORWARD, PAUSE, INTERRUPT };

/* All zero at first. */
struct controls {
    struct area tap_area; /* empty for the whole screen */
    bool press_acted;     /* so the key event that follows it must not */
    int buttons, stick;
};

/* Only a show on the whole screen takes the keys: one in a box is part of another program's screen.
 * Returns what linea_sync() does. */
int controls_watch(struct linea *linea, bool takes_keys);

enum control controls_read(struct controls *controls, struct linea *linea,
                           const struct linea_event *event);
