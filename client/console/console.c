/* `linea console`: a pty whose output goes to the VT52, and whose input comes from the keys. */
#include "client/console/console.h"
#include "base/log.h"
#include "client/cli/command.h"
#include "client/console/filter.h"
#include "client/console/terminfo.h"
#include "client/pty/pty.h"
#include "protocol/st/key_bytes.h"

#include <poll.h>
#include <stdlib.h>
#include <string.h>

enum { ESC = 27, MOST_TYPED_AHEAD = 1 << 16, LONGEST_SIDE = 224 };

struct console {
    struct linea *linea;
    const char *font;
    struct pty pty;
    struct filter filter;
    struct winsize size;
    struct buffer typed, shown;
};

/* The reply also tells that all earlier output has been drawn. */
static int follow_palette(struct console *console)
{
    uint32_t palette[PALETTE_SIZE];
    int colours = linea_get_palette(console->linea, palette);
    if (colours > 0)
        filter_set_palette(&console->filter, palette, colours);
    return colours < 0 ? -1 : 0;
}

static int choose_font(const struct console *console)
{
    struct buffer line = {0};
    buffer_printf(&line, "conout FONT=%s", console->font);
    int result = linea_request(console->linea, buffer_string(&line), buffer_length(&line), NULL);
    buffer_free(&line);
    return result < 0 ? -1 : linea_sync(console->linea);
}

/* Takes the console over, at the start and again after a change of mode has reset it. */
static int attach(struct console *console)
{
    static const enum linea_field measures[] = {LINEA_V_CEL_MY, LINEA_V_CEL_MX, LINEA_V_REZ_HZ,
                                                LINEA_V_REZ_VT};
    static const char setup[] = "\033e\033v\033q"; /* cursor and wrap on, reverse video off */
    int32_t values[COUNT_OF(measures)];
    if (linea_conout(console->linea, setup, strlen(setup)) < 0 ||
        linea_get_many(console->linea, measures, COUNT_OF(measures), values, COUNT_OF(values)) < 0)
        return -1;
    console->size = (struct winsize){(unsigned short)min_int(values[0] + 1, LONGEST_SIDE),
                                     (unsigned short)min_int(values[1] + 1, LONGEST_SIDE),
                                     (unsigned short)values[2], (unsigned short)values[3]};
    if (console->pty.child)
        ioctl(console->pty.master, TIOCSWINSZ, &console->size);
    console->filter.colours_changed = true;
    return follow_palette(console);
}

static void take_events(struct console *console)
{
    struct linea_event event;
    for (int got;
         (got = linea_next_event(console->linea, &event, 0)) && !linea_is_lost(console->linea);) {
        uint8_t bytes[8];
        if (got > 0 && event.kind == LINEA_EVENT_KEY &&
            buffer_length(&console->typed) < MOST_TYPED_AHEAD)
            buffer_add(&console->typed, bytes, key_to_bytes(&event, bytes));
        if (got > 0 && event.kind == LINEA_EVENT_MODE) {
            if (console->font)
                choose_font(console); /* if it has been dropped, the system's serves */
            attach(console);
        }
    }
    pty_write(&console->pty, &console->typed);
}

/* Returns whether there was any. */
static bool show_output(struct console *console)
{
    uint8_t bytes[PTY_BATCH_SIZE];
    size_t length = pty_read(&console->pty, bytes);
    if (!length || follow_palette(console) < 0)
        return false;
    take_events(console); /* the program may have changed the mode before it wrote this */
    buffer_truncate(&console->shown, 0);
    /* An escape that does nothing, to end any that another client has left open. */
    buffer_add16(&console->shown, ESC << 8);
    filter_feed(&console->filter, bytes, length, &console->shown);
    linea_conout(console->linea, buffer_bytes(&console->shown), buffer_length(&console->shown));
    return true;
}

static int serve(struct console *console)
{
    int status = STILL_RUNNING;
    while (status == STILL_RUNNING) {
        take_events(console);
        if (linea_is_lost(console->linea))
            return report_failure(console->linea);
        struct pollfd ready[] = {
            {console->pty.master, buffer_length(&console->typed) ? POLLIN | POLLOUT : POLLIN, 0},
            {console->pty.signals, POLLIN, 0},
            {linea_fd(console->linea), POLLIN, 0},
        };
        poll(ready, COUNT_OF(ready), -1);
        if (ready[0].revents & POLLIN)
            show_output(console);
        if (ready[1].revents)
            status = pty_take_signal(&console->pty);
    }
    for (int batch = 0; batch < PTY_LAST_BATCHES && show_output(console);)
        batch++;
    return status;
}

static int run_program(struct console *console, char **arguments)
{
    struct problem problem;
    describe_console(console->filter.colours);
    if (!pty_start(&console->pty, arguments, &console->size, linea_socket_path(console->linea),
                   &problem)) {
        log_line("%s", problem.text);
        return EXIT_FAILURE;
    }
    int status = serve(console);
    pty_close(&console->pty);
    return status;
}

int run_console(struct invocation *invocation)
{
    struct linea *linea = invocation->linea;
    struct console console = {.linea = linea, .font = option_text(invocation, "font")};
    int32_t cursor_was_off;
    if (linea_watch(linea, LINEA_EVENT_KEY) < 0 || linea_sync(linea) < 0 ||
        (console.font && choose_font(&console) < 0) || linea_watch(linea, LINEA_EVENT_MODE) < 0 ||
        linea_get(linea, LINEA_V_HID_CNT, &cursor_was_off) < 0)
        return report_failure(linea);
    filter_init(&console.filter);
    int status =
        attach(&console) < 0 ? report_failure(linea) : run_program(&console, invocation->arguments);
    linea_conout(linea, cursor_was_off ? "\033f" : "\033e", 2);
    filter_free(&console.filter);
    buffer_free(&console.typed);
    buffer_free(&console.shown);
    return status;
}
