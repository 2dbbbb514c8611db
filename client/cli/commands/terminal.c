#include "client/terminal/terminal.h"
#include "base/log.h"
#include "client/cli/command.h"
#include "client/cli/modules.h"

#include <limits.h>
#include <stdlib.h>

static int load_and_run(struct invocation *invocation)
{
    struct problem problem;
    terminal_runner *run = module_symbol(TERMINAL_MODULE, "run_terminal", &problem);
    if (run)
        return run(&invocation->linea, option_text(invocation, "font"), invocation->arguments);
    log_line("%s", problem.text);
    return EXIT_FAILURE;
}

const struct command terminal_command = {
    .name = "terminal",
    .usage = "[--font NAME] [-- COMMAND...]",
    .summary = "run a shell or a Linux program on an xterm",
    .details =
        "Shift-Page Up and the wheel scroll back. Drag to select, and middle-click or press\n"
        "Shift-Insert to paste. Shift keeps the mouse from a program that has asked for it.",
    .options = (const struct command_option[]){{"font", "NAME", "a system or loaded font"}, {0}},
    .option_place = OPTIONS_FIRST,
    .most = INT_MAX,
    .needs_daemon = true,
    .run = load_and_run,
};
