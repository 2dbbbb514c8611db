/* When frames are shown. No timer runs unless something has changed and somebody would see it. */
#pragma once

#include "daemon/display/output.h"
#include "daemon/server/loops.h"
#include "daemon/server/picture.h"
#include "daemon/server/vsync.h"

struct pacing {
    struct picture picture;
    struct loops loops;
    struct vsync vsync;
    uv_timer_t timer;
    uint64_t due; /* when the timer runs, while it is active */
    bool pointer_changed;
    uv_idle_t converting; /* active while a long conversion takes turns with the clients */
};

void pacing_start(struct server *server);
void pacing_stop(struct server *server);

/* Destroys the present output, if any. `output` may be NULL. */
void pacing_use_output(struct server *server, struct output *output);

/* Arranges the next frame, if one is needed. */
void pacing_schedule(struct server *server);

/* Makes it now. */
void pacing_make_frame(struct server *server);

/* Whether a frame is half converted, and holds the picture until it is done. */
bool pacing_is_converting(const struct server *server);

/* A tick is a 60th of a second. Ticks time the cursor's blink, and stand in for a refresh. */
void pacing_set_clock(struct server *server);
uint64_t pacing_ms_to_tick(const struct server *server, int ticks);

/* From one refresh to the next, rounded up. */
int pacing_period_ms(const struct server *server);

/* Before a first watcher comes, so that it is not told of old damage. */
void pacing_drop_unseen_damage(struct server *server);

/* For a connection that is closing. */
void pacing_forget(struct connection *connection);
