/* Readiness and the watchdog, for systemd. Both do nothing under any other parent. */
#pragma once

#include <uv.h>

void notify_manager(const char *message);

/* `timer` must be initialised. */
void notify_start_watchdog(uv_timer_t *timer);
