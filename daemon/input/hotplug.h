/* Notice of devices that come and go, from the kernel itself and from udevd if that runs. */
#pragma once

#include <stdbool.h>
#include <uv.h>

enum { HOTPLUG_DISPLAY = 1, HOTPLUG_INPUT = 2 };

struct hotplug {
    int fd; /* -1 while closed */
    uv_poll_t poll;
    void (*on_change)(void *context, int kinds);
    void *context;
};

/* Set the callback first. False, with errno, where there are no such notices. */
bool hotplug_open(struct hotplug *hotplug, uv_loop_t *loop);
void hotplug_close(struct hotplug *hotplug);
