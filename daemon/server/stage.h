/* When frames are taken, saved and shown: holds, refreshes and the cursor's blink. No timer runs
 * unless something has changed and somebody would see it. */
#pragma once

#include "daemon/server/connection.h"

call_handler handle_vsync, handle_begin, handle_end, handle_frame;

void stage_start(struct server *server);
void stage_stop(struct server *server);

/* Arranges the next frame, if one is needed. */
void stage_schedule(struct server *server);

void stage_set_clock(struct server *server);

/* Brings the state file up to date, if there is one. */
void stage_save(struct server *server);

/* Before a first watcher comes, so that it is not told of old damage. */
void stage_drop_unseen_damage(struct server *server);

/* For a connection that is closing. */
void stage_forget(struct connection *connection);
