/* Finding an output for the seat, and following it as monitors and cards come and go. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <uv.h>

struct seat;

struct outputs {
    bool taken; /* another program has the display that we would use */
    bool waiting_logged;
    bool unchecked;    /* a hot-plug notice came while the display was switched off */
    uv_timer_t waking; /* for a monitor to come out of standby */
    uint64_t lost_at;  /* when an output last failed */
    int delay_ms;      /* how long the search then waited */
};

void outputs_start(struct seat *seat);
void outputs_stop(struct seat *seat);

/* Keeps a card that works, and otherwise takes the best that there is. */
void outputs_find(struct seat *seat, bool quiet);

void outputs_on_hotplug(struct seat *seat);
void outputs_on_failure(void *seat);
void outputs_set_power(struct seat *seat, bool on);
