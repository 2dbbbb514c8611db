/* When the state file is brought up to date. */
#pragma once

#include "daemon/state/file.h"

struct server;

struct saving {
    struct state_file *file; /* NULL without --state */
    struct damage unsaved;   /* not yet in the file */
    uint64_t retry_at;       /* after a failure, the time to try again; else 0 */
};

void saving_note_damage(struct server *server, const struct damage *pixels);
bool saving_is_behind(const struct server *server);
void saving_catch_up(struct server *server);

/* A last try, even soon after a failure. */
void saving_stop(struct server *server);
