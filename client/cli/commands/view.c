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
    char *arguments[] = {"linea-view", socket ? "--socket" : NULL, (char *)socket, NULL};
    snprintf(beside, sizeof beside, "%s/%s", program_folder(), arguments[0]);
    execv(beside, arguments);
    execvp(arguments[0], arguments);
    log_line("cannot start linea-view: %s. Install its package, or build again with libsdl2-dev",
             strerror(errno));
    return EXIT_FAILURE;
}

const struct command view_command = {
    .name = "view",
    .usage = "",
    .summary = "open a window on the screen",
    .run = open_view,
};
