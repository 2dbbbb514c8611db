#include "daemon/display/worker.h"

#include <stdbool.h>
#include <stdlib.h>

struct worker {
    uv_async_t ended;
    uv_thread_t thread;
    bool has_thread;
    int (*job)(void *context);
    int result;
    void (*on_done)(void *context, int result);
    void *context;
};

static void run_job(void *argument)
{
    struct worker *worker = argument;
    worker->result = worker->job(worker->context);
    uv_async_send(&worker->ended);
}

static void on_ended(uv_async_t *async)
{
    struct worker *worker = async->data;
    worker_wait(worker);
    worker->on_done(worker->context, worker->result);
}

struct worker *worker_new(uv_loop_t *loop, void (*on_done)(void *context, int result),
                          void *context)
{
    struct worker *worker = calloc(1, sizeof *worker);
    if (!worker || uv_async_init(loop, &worker->ended, on_ended) != 0) {
        free(worker);
        return NULL;
    }
    worker->ended.data = worker;
    worker->on_done = on_done;
    worker->context = context;
    return worker;
}

/* A thread for each job costs little beside such a job, and leaves none behind in an idle daemon.
 */
void worker_start(struct worker *worker, int (*job)(void *context))
{
    static const uv_thread_options_t options = {UV_THREAD_HAS_STACK_SIZE, 256 << 10};
    worker->job = job;
    worker->has_thread = uv_thread_create_ex(&worker->thread, &options, run_job, worker) == 0;
    if (!worker->has_thread)
        run_job(worker);
}

void worker_wait(struct worker *worker)
{
    if (worker->has_thread)
        uv_thread_join(&worker->thread);
    worker->has_thread = false;
}

static void on_closed(uv_handle_t *handle)
{
    free(handle->data);
}

void worker_free(struct worker *worker)
{
    if (!worker)
        return;
    worker_wait(worker);
    uv_close((uv_handle_t *)&worker->ended, on_closed);
}
