/* The display, the input devices and the virtual terminal, as they come and go. */
#pragma once

#include "daemon/display/vt.h"
#include "daemon/input/hotplug.h"
#include "daemon/input/input.h"
#include "daemon/options.h"
#include "daemon/seat/outputs.h"

struct seat {
    struct server *server;
    const struct options *options;
    bool active; /* our virtual terminal is the one showing */
    struct vt vt;
    struct vt covered; /* with no terminal of our own, the one that shares our framebuffer */
    struct outputs outputs;
    struct input input;
    struct hotplug hotplug;
    uv_signal_t release, acquire;
    uv_timer_t retry, blank;
    int retries;
    double leftover_x, leftover_y; /* of the mouse's motion, under one pixel */
    void (*on_quit)(void *context);
    void *context;
};

/* Set `server`, `options` and the callback first. False if an option cannot be met. */
bool seat_start(struct seat *seat, struct problem *problem);
void seat_stop(struct seat *seat);

/* Looks for devices after that time, and a few times more. */
void seat_look_again(struct seat *seat, uint64_t delay_ms);

/* The mode that fills the display, or the one that the options promise. */
struct mode seat_native_mode(const struct options *options, const struct display *display);

/* In input.c: what input does. */
void seat_set_power(void *seat, bool on);
void seat_on_pointing(void *seat, struct pointing_source *source,
                      const struct pointing_report *report);
void seat_on_key(void *seat, const struct key_result *key);
