#include "base/files.h"
#include "base/log.h"
#include "daemon/memory_size.h"
#include "daemon/notify.h"
#include "daemon/seat/seat.h"

#include <malloc.h>
#include <stdlib.h>
#include <unistd.h>

static void quit(void *loop)
{
    uv_stop(loop);
}

static void on_signal(uv_signal_t *handle, int signal)
{
    (void)signal;
    quit(handle->loop);
}

static bool is_ignored(int signal)
{
    struct sigaction action;
    return sigaction(signal, NULL, &action) == 0 && action.sa_handler == SIG_IGN;
}

static bool boot(struct machine *machine, const struct options *options, struct problem *problem)
{
    struct mode mode;
    return mode_parse(slice_of(options->mode), machine->native, &mode, problem) &&
           (mode_equal(mode, machine->screen.mode) || machine_boot(machine, mode, problem));
}

static void run_until_told(uv_loop_t *loop)
{
    static uv_timer_t watchdog;
    uv_timer_init(loop, &watchdog);
    notify_manager("READY=1");
    notify_start_watchdog(&watchdog);
    uv_run(loop, UV_RUN_DEFAULT);
    notify_manager("STOPPING=1");
    uv_close((uv_handle_t *)&watchdog, NULL);
}

static bool serve(struct server *server, const struct options *options, bool restored,
                  struct problem *problem)
{
    static const int ending[] = {SIGTERM, SIGINT, SIGHUP, SIGQUIT};
    uv_signal_t signals[COUNT_OF(ending)];
    uv_loop_t loop;
    int error = uv_loop_init(&loop);
    if (error) {
        listener_close(&server->listener);
        return refuse(problem, "cannot start: %s", uv_strerror(error));
    }
    for (size_t i = 0; i < COUNT_OF(ending); i++) {
        uv_signal_init(&loop, &signals[i]);
        if (ending[i] != SIGHUP || !is_ignored(SIGHUP)) /* as it is under nohup */
            uv_signal_start(&signals[i], on_signal, ending[i]);
    }
    struct seat seat = {.server = server, .options = options, .on_quit = quit, .context = &loop};
    server_start(server, &loop);
    /* Booting again, because only now is it known what `native` means. */
    bool started =
        seat_start(&seat, problem) && (restored || boot(&server->machine, options, problem));
    if (started) {
        server_notice_changes(server);
        log_line("listening on %s", server->listener.path);
        run_until_told(&loop);
    }
    seat_stop(&seat);
    server_stop(server);
    for (size_t i = 0; i < COUNT_OF(ending); i++)
        uv_close((uv_handle_t *)&signals[i], NULL);
    uv_run(&loop, UV_RUN_DEFAULT);
    uv_loop_close(&loop);
    return started;
}

static bool run(const struct options *options, struct problem *problem)
{
    static struct server server;
    static struct state_file state = {.fd = -1};
    struct machine *machine = &server.machine;
    server.saving.file = options->state ? &state : NULL;
    server.display.options = options->display;
    server.injection = options->injection;

    /* The socket first: a second daemon must touch neither the state file nor the display. */
    if (!listener_open(&server.listener, options->socket, problem))
        return false;
    bool restored = false, ready = machine_init(machine, st_modes[ST_LOW], problem);
    machine->native = seat_native_mode(options, &server.display);
    ready = ready && boot(machine, options, problem) &&
            (!options->state || state_open(&state, options->state, machine, &restored, problem));
    /* Only now, as the screen that was asked for or saved is never refused. */
    machine->budget = memory_budget((size_t)(options->memory_mib * (1 << 20)));
    if (!ready)
        listener_close(&server.listener);
    bool served = ready && serve(&server, options, restored, problem);
    state_close(&state);
    machine_free(machine);
    return served;
}

int main(int argc, char **argv)
{
    /* Left to itself, glibc would come to keep large blocks: a client's RAM would then be committed
     * whole, and stay with the daemon after the client had gone. */
    enum { LARGE_BLOCK = 144 << 10, SPARE_HEAP = 1 << 20 };
    mallopt(M_MMAP_THRESHOLD, LARGE_BLOCK);
    mallopt(M_TRIM_THRESHOLD, SPARE_HEAP);
    signal(SIGPIPE, SIG_IGN);
    signal(SIGTTOU, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    reserve_standard_streams();

    struct options options;
    struct problem problem;
    options_parse(&options, argc, argv);
    if (options.restore_console ? vt_repair(options.tty, &problem) : run(&options, &problem))
        return EXIT_SUCCESS;
    log_line("%s", problem.text);
    return EXIT_FAILURE;
}
