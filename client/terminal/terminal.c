/* `linea terminal`: the loop between a program's pty, the emulator and the daemon. */
#include "client/terminal/terminal.h"

#include "base/clock.h"
#include "base/log.h"
#include "client/cli/reconnect.h"
#include "client/pty/pty.h"
#include "client/terminal/controls.h"
#include "client/terminal/emulator/intake.h"
#include "client/terminal/pace.h"
#include "client/terminal/screen.h"

#include <poll.h>

struct terminal {
    struct pty pty;
    struct emulator emulator;
    struct intake intake;
    struct controls controls;
    struct screen screen;
    struct pace pace;
    bool unpainted;
    int64_t next_attach; /* when to try, while the daemon is away */
};

static struct winsize window_size(const struct terminal *terminal)
{
    const struct grid *grid = terminal->emulator.grid;
    const struct screen_font *font = &terminal->screen.font;
    return (struct winsize){(unsigned short)grid->rows, (unsigned short)grid->columns,
                            (unsigned short)(grid->columns * font->width),
                            (unsigned short)(grid->rows * font->height)};
}

static void tell_size(const struct terminal *terminal)
{
    struct winsize size = window_size(terminal);
    ioctl(terminal->pty.master, TIOCSWINSZ, &size);
}

static void attach(struct terminal *terminal, bool just_reset)
{
    if (!screen_attach(&terminal->screen, &terminal->emulator, just_reset))
        return;
    tell_size(terminal);
    terminal->controls.view = (struct view){0};
    terminal->controls.selecting = false;
    terminal->unpainted = !just_reset || !screen_is_lent(&terminal->screen);
}

static bool is_on_screen(const struct terminal *terminal)
{
    return terminal->screen.attached && !linea_is_lost(terminal->screen.linea);
}

static void try_to_return(struct terminal *terminal)
{
    struct screen *screen = &terminal->screen;
    if (milliseconds_now() < terminal->next_attach)
        return;
    terminal->next_attach = milliseconds_now() + RECONNECT_EVERY_MS;
    screen->attached = false;
    if (linea_is_lost(screen->linea)) {
        if (!reconnect(&screen->linea))
            return;
        controls_let_go(&terminal->controls);
        if (!screen_take_input(screen))
            log_line("warning: the terminal has no keys: %s", linea_error(screen->linea));
    }
    attach(terminal, false);
}

static void take_input(struct terminal *terminal, const struct linea_event *event)
{
    struct controls *controls = &terminal->controls;
    const struct view before = controls->view;
    if (event->kind == LINEA_EVENT_KEY)
        controls_take_key(controls, event);
    else if (event->kind == LINEA_EVENT_LOST || !terminal->screen.attached ||
             (event->kind != LINEA_EVENT_MOTION && screen_is_lent(&terminal->screen)))
        controls_let_go(controls);
    else
        controls_take_mouse(controls, event,
                            screen_cell_at(&terminal->screen, event->mouse.x, event->mouse.y));
    terminal->unpainted |= !view_equal(&before, &controls->view);
}

static void take_events(struct terminal *terminal)
{
    struct linea *linea = terminal->screen.linea;
    struct linea_event event;
    for (int got; (got = linea_next_event(linea, &event, 0)) && !linea_is_lost(linea);) {
        if (got > 0 && event.kind == LINEA_EVENT_MODE)
            attach(terminal, true);
        else if (got > 0)
            take_input(terminal, &event);
    }
}

static void paint(struct terminal *terminal)
{
    int64_t started = milliseconds_now();
    terminal->unpainted = false;
    screen_paint(&terminal->screen, &terminal->controls.view, &terminal->emulator);
    pace_painted(&terminal->pace, started);
    take_events(terminal);
}

/* The program may have changed the mode or the palette, or used the VT52, before it wrote. */
static void catch_up(struct terminal *terminal)
{
    struct screen *screen = &terminal->screen;
    screen_look(screen);
    take_events(terminal);
    if (!is_on_screen(terminal))
        return;
    screen_follow_vt52(screen, &terminal->emulator);
    struct ink_pair plain = inks_for_cell(&screen->painter.inks, &blank_cell);
    terminal->intake.ink_rgb = inks_rgb(&screen->painter.inks, plain.ink);
    terminal->intake.paper_rgb = inks_rgb(&screen->painter.inks, plain.paper);
}

/* Returns whether there was any. */
static bool take_output(struct terminal *terminal)
{
    uint8_t bytes[PTY_BATCH_SIZE];
    size_t length = pty_read(&terminal->pty, bytes);
    if (!length)
        return false;
    if (!terminal->unpainted && is_on_screen(terminal))
        catch_up(terminal);
    size_t unsent = buffer_length(&terminal->emulator.to_program);
    intake_feed(&terminal->intake, bytes, length);
    terminal->controls.view.has_selection &= terminal->controls.selecting;
    terminal->unpainted = true;
    /* A program that has had its answer knows that all before the question is on the screen. */
    bool was_asked = buffer_length(&terminal->emulator.to_program) > unsent;
    if (pace_output(&terminal->pace, length) || was_asked)
        paint(terminal);
    return true;
}

static int longest_wait(const struct terminal *terminal)
{
    if (!is_on_screen(terminal))
        return RECONNECT_EVERY_MS;
    return terminal->unpainted || terminal->pace.flooding ? PAUSE_MS : -1;
}

static int serve(struct terminal *terminal)
{
    struct buffer *to_program = &terminal->emulator.to_program;
    int status = STILL_RUNNING;
    while (status == STILL_RUNNING) {
        if (!is_on_screen(terminal))
            try_to_return(terminal);
        take_events(terminal);
        if (terminal->unpainted && !terminal->pace.flooding)
            paint(terminal);
        pty_write(&terminal->pty, to_program);
        struct linea *linea = terminal->screen.linea;
        struct pollfd ready[] = {
            {terminal->pty.master, buffer_length(to_program) ? POLLIN | POLLOUT : POLLIN, 0},
            {terminal->pty.signals, POLLIN, 0},
            {linea_is_lost(linea) ? -1 : linea_fd(linea), POLLIN, 0},
        };
        poll(ready, COUNT_OF(ready), longest_wait(terminal));
        if (!(ready[0].revents & POLLIN) || !take_output(terminal))
            pace_paused(&terminal->pace);
        if (ready[1].revents)
            status = pty_take_signal(&terminal->pty);
    }
    for (int batch = 0; batch < PTY_LAST_BATCHES; batch++)
        if (!take_output(terminal))
            break;
    terminal->controls.view = (struct view){0};
    if (terminal->unpainted)
        paint(terminal);
    return status;
}

static int run_program(struct terminal *terminal, char **arguments)
{
    struct problem problem;
    struct winsize size = window_size(terminal);
    screen_paint(&terminal->screen, &terminal->controls.view, &terminal->emulator);
    setenv("TERM", "xterm-256color", 1);
    setenv("COLORTERM", "truecolor", 1);
    unsetenv("LINEA_CONSOLE");
    if (!pty_start(&terminal->pty, arguments, &size, linea_socket_path(terminal->screen.linea),
                   &problem)) {
        log_line("%s", problem.text);
        return EXIT_FAILURE;
    }
    int status = serve(terminal);
    pty_close(&terminal->pty);
    return status;
}

static bool open_terminal(struct terminal *terminal, struct problem *problem)
{
    struct screen *screen = &terminal->screen;
    terminal->controls.emulator = &terminal->emulator;
    if (!screen_take_input(screen) || !screen_choose_font(screen))
        return refuse(problem, "%s", linea_error(screen->linea));
    if (emulator_init(&terminal->emulator, LEAST_COLUMNS, 1) &&
        intake_init(&terminal->intake, &terminal->emulator) &&
        screen_attach(screen, &terminal->emulator, false))
        return true;
    return refuse(problem, "%s",
                  linea_is_lost(screen->linea) ? linea_error(screen->linea) : "out of memory");
}

int run_terminal(struct linea **linea, const char *font, char **arguments)
{
    struct terminal terminal = {.screen = {.linea = *linea, .font_name = font}};
    struct problem problem;
    int status = EXIT_FAILURE;
    if (open_terminal(&terminal, &problem))
        status = run_program(&terminal, arguments);
    else
        log_line("%s", problem.text);
    *linea = terminal.screen.linea;
    screen_release(&terminal.screen);
    intake_free(&terminal.intake);
    emulator_free(&terminal.emulator);
    buffer_free(&terminal.controls.selected);
    return status;
}
