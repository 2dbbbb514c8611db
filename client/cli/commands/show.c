/* `linea show`: one picture, or a slide show. Its parts are in client/show/. */
#include "base/files.h"
#include "base/log.h"
#include "client/show/playlist.h"
#include "client/show/script_line.h"
#include "client/show/single.h"
#include "client/show/slide_show.h"

#include <errno.h>
#include <limits.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>

static bool has_folder(const struct invocation *invocation)
{
    for (int i = 0; i < invocation->count; i++)
        if (is_folder(invocation->arguments[i]))
            return true;
    return false;
}

static bool check_show(const struct invocation *invocation, struct problem *problem)
{
    struct show_settings settings;
    if (!settings_read(invocation, has_folder(invocation), &settings, problem))
        return false;
    return settings.every_ms || invocation->count <= 1 ||
           refuse(problem, "several pictures make a slide show, which needs --every SECONDS");
}

static int run_show(struct invocation *invocation)
{
    struct show_settings settings;
    struct problem problem;
    if (!settings_read(invocation, has_folder(invocation), &settings, &problem))
        return EXIT_USAGE;
    if (settings.caption)
        setlocale(LC_TIME, "");
    if (settings.every_ms)
        return slide_show_run(&invocation->linea, &settings, invocation->arguments);
    const char *path = invocation->arguments[0];
    int file = file_open(path);
    if (file >= 0 && show_single(invocation->linea, &settings, file, path, &problem))
        return EXIT_SUCCESS;
    log_line("%s: %s", path, file < 0 ? strerror(errno) : problem.text);
    return EXIT_FAILURE;
}

const struct command show_command = {
    .name = "show",
    .usage = "[OPTION...] FILE...",
    .summary = "show a picture, or a slide show",
    .details =
        "With a folder, --shuffle, --fade, --caption or --paper, and no --in or --at, it takes a\n"
        "true-colour screen of the display's size. Arrow keys, a remote or a tap go forward and\n"
        "back. A caption has strftime's codes for a clock, and {name}, {file}, {folder}, {date},\n"
        "{date:FORMAT}, {number} and {count} for the picture:\n"
        "  linea show --every 30 --shuffle --fade 1 --caption '%H:%M  {name}, {date}' ~/Pictures\n"
        "A script may hold show under `linea --files FOLDER`.\n",
    .options = show_options,
    .least = 1,
    .most = INT_MAX,
    .needs_daemon = true,
    .check = check_show,
    .run = run_show,
    .run_line = show_run_line,
};
