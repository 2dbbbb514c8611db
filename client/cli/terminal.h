/* Starting a program on a pty, as on a terminal of ours. */
#pragma once

#include "base/problem.h"

#include <sys/ioctl.h>
#include <sys/types.h>

struct terminal {
    int master;
    int slave; /* held open, since getty and login close and reopen theirs */
    pid_t child;
};

/* With no arguments, runs the user's shell. */
bool terminal_start(struct terminal *terminal, char **arguments, const struct winsize *size,
                    int colours, const char *socket, struct problem *problem);
void terminal_close(const struct terminal *terminal);
