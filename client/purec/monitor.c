#include "client/purec/monitor.h"

#include "base/clock.h"
#include "client/purec/key_queue.h"
#include "client/purec/messages.h"
#include "client/purec/table.h"
#include "client/purec/vdiesc.h"

#include <poll.h>
#include <pthread.h>
#include <signal.h>

/* A program sets a vector or moves the mouse by a plain assignment, which only looking finds. */
enum { LOOK_MS = 20 };

/* A tap can be shorter than one turn of a program's loop, so each state of the buttons stays. */
enum { BUTTON_HOLD_MS = 50 };

static void (*on_look)(void);

static bool is_set(void (*vector)(void))
{
    return vector && vector != idle_vector;
}

static void call_vector(void (*vector)(void))
{
    if (vector)
        vector();
}

static void change_buttons(const struct linea_event *event)
{
    static int64_t held_until;
    int64_t left = held_until - milliseconds_now();
    if (left > 0)
        poll(NULL, 0, (int)left);
    vdiesc_read();
    vdiesc_set_mouse(event);
    held_until = milliseconds_now() + BUTTON_HOLD_MS;
    call_vector(vdiesc.user_but);
}

static void handle(const struct linea_event *event)
{
    switch (event->kind) {
    case LINEA_EVENT_MOTION:
        vdiesc_read();
        vdiesc_set_mouse(event);
        call_vector(vdiesc.user_mot);
        break;
    case LINEA_EVENT_BUTTON:
        change_buttons(event);
        break;
    case LINEA_EVENT_CURSOR:
        vdiesc_read();
        call_vector(vdiesc.user_cur);
        break;
    case LINEA_EVENT_TIMER:
        for (int i = 0; i < event->timer.ticks; i++) {
            call_vector(vdiesc.user_tim);
            call_vector(vdiesc.next_tim);
        }
        break;
    case LINEA_EVENT_MODE:
        table_note_mode();
        vdiesc_read();
        break;
    case LINEA_EVENT_KEY:
        key_queue_take(event);
        break;
    default:
        break;
    }
}

static void *run(void *unused)
{
    for (bool ticking = false;;) {
        on_look();
        vdiesc_send();
        struct linea *connection = vdiesc_lock();
        bool wants_ticks = is_set(vdiesc.user_tim) || is_set(vdiesc.next_tim);
        if (wants_ticks != ticking)
            (wants_ticks ? linea_watch : linea_unwatch)(connection, LINEA_EVENT_TIMER);
        ticking = wants_ticks;
        struct linea_event event;
        struct pollfd input = {linea_fd(connection), POLLIN, 0};
        int got = linea_next_event(connection, &event, 0);
        vdiesc_unlock(got);
        if (got > 0)
            handle(&event);
        else
            poll(&input, 1, LOOK_MS);
    }
    return unused;
}

/* Signals are left to the program's own thread. */
void monitor_start(void (*look)(void))
{
    sigset_t all, before;
    pthread_t thread;
    on_look = look;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    if (pthread_create(&thread, NULL, run, NULL) == 0)
        pthread_detach(thread);
    else
        warn("cannot start a thread, so the mouse and the keys will not work");
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}
