/* What a command of `linea` is. Each has a file in commands/. */
#pragma once

#include "base/buffer.h"
#include "base/names.h"
#include "base/problem.h"

#include <linea/client.h>

enum { EXIT_USAGE = 2, MOST_OPTIONS = 32 };

struct command_option {
    const char *name;
    const char *value; /* what it takes, such as "SECONDS"; NULL if nothing */
    const char *help;
};

struct invocation {
    struct linea *linea; /* NULL for the commands that need no daemon; main() closes it */
    char **arguments;    /* after the command's name; ends in NULL */
    int count;

    struct {
        const char *name, *text;
    } given[MOST_OPTIONS];
    int given_count;
};

enum option_place {
    OPTIONS_ANYWHERE,
    OPTIONS_FIRST, /* they end at the first argument */
    OPTIONS_NONE,  /* so an argument may be any text, or a negative number */
};

struct command {
    const char *name, *usage, *summary;
    const char *details;                  /* more for its --help; may be NULL */
    const struct command_option *options; /* ends in one with no name; may be NULL */
    enum option_place option_place;
    int least, most; /* arguments */
    bool needs_daemon;

    /* May be NULL. Runs before connecting, and a refusal is a mistake of usage. */
    bool (*check)(const struct invocation *invocation, struct problem *problem);

    /* Returns the program's exit status, having said what went wrong. */
    int (*run)(struct invocation *invocation);

    /* NULL unless a script may hold the command. `rest` is the line after the name, and the
     * invocation is the script's. Late refusals of what it sends are reported for its line. */
    bool (*run_line)(const struct invocation *invocation, struct slice rest,
                     struct problem *problem);
};

extern const struct command calibrate_command, console_command, fields_command, font_command,
    help_command, info_command, label_command, measure_command, screenshot_command, show_command,
    terminal_command, view_command;
extern const struct command *const commands[]; /* ends in NULL */
extern const struct command request_command, script_command;

/* NULL if it names none. */
const struct command *find_command(struct slice name);

/* The option's value, "" if it takes none, or NULL if it was not given. */
const char *option_text(const struct invocation *invocation, const char *name);

/* Read exactly `count` whole numbers with commas between, or one number that may have a fraction.
 * False if the text is anything else, or out of range. */
bool read_numbers(const char *text, int *numbers, size_t count, int low, int high);
bool read_decimal(const char *text, double *number, double low, double high);

/* Logs the library's error, and returns EXIT_FAILURE. */
int report_failure(const struct linea *linea);
