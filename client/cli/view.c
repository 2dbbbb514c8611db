/* `linea view` starts a program of its own, so that a Pi needs no SDL. */
#include "base/log.h"
#include "client/cli/commands.h"

#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const char *program_folder(void)
{
    static char path[PATH_MAX];
    return realpath("/proc/self/exe", path) ? dirname(path) : ".";
}

int open_view(const struct invocation *invocation)
{
    char beside[PATH_MAX];
    char *arguments[] = {"linea-view", invocation->socket ? "--socket" : NULL,
                         (char *)invocation->socket, NULL};
    snprintf(beside, sizeof beside, "%s/%s", program_folder(), arguments[0]);
    execv(beside, arguments);
    execvp(arguments[0], arguments);
    log_line("cannot start linea-view: %s. Install its package, or build again with libsdl2-dev",
             strerror(errno));
    return EXIT_FAILURE;
}
