#include "client/console/console.h"

#include <limits.h>

const struct command console_command = {
    .name = "console",
    .usage = "[--font NAME] [-- COMMAND...]",
    .summary = "run a shell or a command on the ST's VT52",
    .options = (const struct command_option[]){{"font", "NAME", "a system or loaded font"}, {0}},
    .option_place = OPTIONS_FIRST,
    .most = INT_MAX,
    .needs_daemon = true,
    .run = run_console,
};
