/* What `linea` can do. Each returns the program's exit status, having said what went wrong. */
#pragma once

#include "base/buffer.h"
#include "base/names.h"
#include "base/problem.h"

#include <linea/client.h>

enum { EXIT_USAGE = 2 };

struct invocation {
    struct linea *linea; /* NULL for the commands that need no daemon */
    char **arguments;    /* after the command's name; ends in NULL */
    int count;

    const char *socket, *script, *font;
    bool values_only, placed, once;
    int x, y, size;
    double every;
};

typedef int command(const struct invocation *invocation);

command run_request, run_script, show_pictures, save_screenshot, load_font, print_info,
    print_fields, print_help, run_console, open_view;

/* Whether it names one of those, and so no request. */
bool is_command(struct slice name);

/* Logs the library's error, and returns EXIT_FAILURE. */
int report_failure(const struct linea *linea);

void print_reply(const struct invocation *invocation, const char *reply);

/* Prints the events that come within the timeout. False if the daemon has gone. */
bool print_events(const struct invocation *invocation, int timeout_ms);

/* Whether a line is a `watch` request, after which `linea` stays to print events. */
bool starts_watching(const char *line, size_t length);

/* The folder that holds this program. */
const char *program_folder(void);
