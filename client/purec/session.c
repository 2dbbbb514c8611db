#include "client/purec/session.h"

#include "base/clock.h"
#include "client/purec/monitor.h"
#include "client/purec/screens.h"
#include "client/purec/table.h"
#include "client/purec/vdiesc.h"

#include <pthread.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static struct linea *drawing;
static pid_t owner;
static int64_t last_refresh;
static bool holding;

/* The vectors and fill_abort may draw too. */
static pthread_mutex_t lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;

bool on_st_console(void)
{
    const char *term = getenv("TERM");
    return getenv("LINEA_CONSOLE") || (term && strncmp(term, "linead", strlen("linead")) == 0);
}

/* Programs clear the screen with printf and then draw. The text has the longer way, through the
 * pty, and nothing tells when it has arrived. */
static void let_text_pass(void)
{
    enum { PASSAGE_US = 30000 };
    if (!__fpending(stdout) || !on_st_console() || !isatty(STDOUT_FILENO))
        return;
    check(drawing, linea_sync(drawing));
    fflush(stdout);
    usleep(PASSAGE_US);
}

static bool refresh_is_recent(void)
{
    enum { FRAME_MS = 17 };
    return milliseconds_now() - last_refresh < FRAME_MS;
}

static void end_hold(void)
{
    if (holding)
        linea_end(drawing);
    holding = false;
}

int session_await_refresh(void)
{
    end_hold();
    int result = linea_vsync(drawing);
    last_refresh = milliseconds_now();
    return result;
}

void session_hold_frame(void)
{
    if (!holding && refresh_is_recent())
        holding = linea_begin(drawing) == 0;
}

static void end_late_hold(void)
{
    if (holding && !refresh_is_recent())
        end_hold();
}

/* For the other thread, unless a call is under way. */
static void look_after(void)
{
    if (pthread_mutex_trylock(&lock) != 0)
        return;
    end_late_hold();
    screens_check_access();
    pthread_mutex_unlock(&lock);
}

static void start(void)
{
    drawing = connect_or_end();
    check(drawing, table_start(drawing));
    vdiesc_start();
    table_use_font(vdiesc.def_font);
    monitor_start(look_after);
    owner = getpid();
}

void session_start(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, start);
}

void session_lock(void)
{
    pthread_mutex_lock(&lock);
}

void session_unlock(void)
{
    pthread_mutex_unlock(&lock);
}

struct linea *session_enter(void)
{
    session_start();
    pthread_mutex_lock(&lock);
    end_late_hold();
    let_text_pass();
    check(drawing, table_catch_up());
    vdiesc_send();
    table_send(&table, upper_ink);
    return drawing;
}

void session_leave(int result)
{
    check(drawing, result);
    check(drawing, linea_flush(drawing));
    pthread_mutex_unlock(&lock);
}

void session_leave_rows(int result, int y1, int y2)
{
    session_leave(result < 0 ? result : screens_follow_rows(drawing, y1, y2));
}

void session_leave_logical(int result)
{
    session_leave(result < 0 ? result : screens_follow_logical(drawing));
}

void session_leave_bytes(int result, uint32_t address, size_t length)
{
    session_leave(result < 0 ? result : screens_follow_bytes(drawing, address, length));
}

/* When the program has ended, its picture is there. */
__attribute__((destructor)) static void finish(void)
{
    enum { PATIENCE_SECONDS = 1 }; /* the other thread may be in a vector that never returns */
    struct timespec deadline = {.tv_sec = time(NULL) + PATIENCE_SECONDS + 1};
    if (daemon_is_gone() || (owner && owner != getpid()) ||
        pthread_mutex_timedlock(&lock, &deadline) != 0)
        return;
    screens_check_last_access();
    if (owner) {
        vdiesc_send_last();
        end_hold();
        linea_sync(drawing);
    }
    pthread_mutex_unlock(&lock);
}
