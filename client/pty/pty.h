/* Starting a program on a pty, as on a terminal of ours. */
#pragma once

#include "base/problem.h"

#include <sys/ioctl.h>
#include <sys/types.h>

struct pty {
    int master;
    int slave; /* held open, since getty and login close and reopen theirs */
    pid_t child;
};

/* With no arguments, runs the user's shell. */
bool pty_start(struct pty *pty, char **arguments, const struct winsize *size, int colours,
               const char *socket, struct problem *problem);
void pty_close(const struct pty *pty);
