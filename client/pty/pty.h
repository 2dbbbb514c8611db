/* Running a program on a pty, for `linea console` and `linea terminal`. */
#pragma once

#include "base/buffer.h"
#include "base/problem.h"

#include <sys/ioctl.h>
#include <sys/types.h>

enum {
    PTY_BATCH_SIZE = 1 << 14, /* keys are looked at after each, so a flood cannot delay Ctrl-C */
    PTY_LAST_BATCHES = 16,    /* read after the program's end; its children may write for ever */
    STILL_RUNNING = -1,
};

struct pty {
    int master;
    int slave;   /* held open, since getty and login close and reopen theirs */
    int signals; /* to poll for reading */
    pid_t child;
};

/* With no arguments, runs the user's shell. The caller sets TERM first. */
bool pty_start(struct pty *pty, char **arguments, const struct winsize *size, const char *socket,
               struct problem *problem);
void pty_close(const struct pty *pty);

/* These two do not wait. What is written leaves the buffer. */
size_t pty_read(const struct pty *pty, uint8_t bytes[PTY_BATCH_SIZE]);
void pty_write(const struct pty *pty, struct buffer *typed);

/* The status to exit with, if the program has ended or we are told to; else STILL_RUNNING. */
int pty_take_signal(const struct pty *pty);
