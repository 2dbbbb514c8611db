/* `linea view` starts a program of its own, so that a Pi needs no SDL. */
#include "base/log.h"
#include "client/cli/command.h"
#include "client/cli/modules.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int open_view(struct invocation *invocation)
{
    const char *socket = option_text(invocation, "socket");
    char beside[PATH_MAX];
    char *arguments[5] = {"linea-view"}, **next = arguments + 1;
    if (option_text(invocation, "gamepad"))
        *next++ = "--gamepad";
    if (socket) {
        *next++ = "--socket";
        *next = (char *)socket;
    }
    snprintf(beside, sizeof beside, "%s/%s", program_folder(), arguments[0]);
    execv(beside, arguments);
    execvp(arguments[0], arguments);
    log_line("cannot start linea-view: %s. Install its package, or build again with libsdl2-dev",
             strerror(errno));
    return EXIT_FAILURE;
}

const struct command view_command = {
    .name = "view",
    .usage = "[--gamepad]",
    .summary = "open a window on the screen",
    .options = (const struct command_option[]){{"gamepad", NULL, "pass on gamepads too"}, {0}},
    .run = open_view,
};
