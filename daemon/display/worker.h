/* Runs one call at a time on another thread, for a device that makes its caller wait. The call may
 * touch only what the loop leaves alone until `on_done`. */
#pragma once

#include <uv.h>

struct worker;

/* NULL if memory ran out. `on_done` runs on the loop, with what the job returned. */
struct worker *worker_new(uv_loop_t *loop, void (*on_done)(void *context, int result),
                          void *context);
void worker_start(struct worker *worker, int (*job)(void *context));

/* Blocks until the job, if any, has ended. `on_done` still follows. */
void worker_wait(struct worker *worker);

/* Waits too, but no `on_done` follows. `worker` may be NULL. */
void worker_free(struct worker *worker);
