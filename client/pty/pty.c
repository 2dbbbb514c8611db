#include "client/pty/pty.h"

#include "base/basics.h"
#include "base/log.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pty.h>
#include <pwd.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utmp.h>

static void set_environment(const char *socket)
{
    char absolute[PATH_MAX];
    setenv("LINEA_SOCKET", realpath(socket, absolute) ? absolute : socket, 1);
    unsetenv("COLUMNS");
    unsetenv("LINES");
}

static _Noreturn void become(char **arguments)
{
    enum { CANNOT_RUN = 126, NOT_FOUND = 127 };
    const struct passwd *user = getpwuid(getuid());
    char *shell[] = {getenv("SHELL"), NULL};
    if (!shell[0] || !*shell[0])
        shell[0] = user && *user->pw_shell ? user->pw_shell : "/bin/sh";
    arguments = arguments[0] ? arguments : shell;
    int own_stderr = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 3);

    /* A job started with & ignores Ctrl-C, and its children would too. */
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    for (int number = 1; number < NSIG; number++)
        signal(number, SIG_DFL);
    if (login_tty(STDIN_FILENO) == 0)
        execvp(arguments[0], arguments);
    int cause = errno;
    dup2(own_stderr, STDERR_FILENO);
    log_line("cannot run %s: %s", arguments[0], strerror(cause));
    _exit(cause == ENOENT ? NOT_FOUND : CANNOT_RUN);
}

static int open_signals(void)
{
    static const int wanted[] = {SIGCHLD, SIGTERM, SIGINT, SIGHUP};
    sigset_t set;
    sigemptyset(&set);
    for (size_t i = 0; i < COUNT_OF(wanted); i++)
        sigaddset(&set, wanted[i]);
    signal(SIGCHLD, SIG_DFL);
    sigprocmask(SIG_BLOCK, &set, NULL);
    return signalfd(-1, &set, SFD_CLOEXEC);
}

bool pty_start(struct pty *pty, char **arguments, const struct winsize *size, const char *socket,
               struct problem *problem)
{
    struct termios settings;
    if ((pty->signals = open_signals()) < 0)
        return refuse(problem, "cannot wait for signals: %s", strerror(errno));
    if (openpty(&pty->master, &pty->slave, NULL, NULL, size) < 0) {
        problem_set(problem, "cannot open a pty: %s", strerror(errno));
        close(pty->signals);
        return false;
    }
    fcntl(pty->master, F_SETFD, FD_CLOEXEC);
    fcntl(pty->slave, F_SETFD, FD_CLOEXEC);
    fcntl(pty->master, F_SETFL, O_NONBLOCK);
    tcgetattr(pty->slave, &settings);
    settings.c_iflag |= IUTF8;
    tcsetattr(pty->slave, TCSANOW, &settings);
    pty->child = fork();
    if (pty->child == 0) {
        set_environment(socket);
        dup2(pty->slave, STDIN_FILENO);
        become(arguments);
    }
    if (pty->child > 0)
        return true;
    problem_set(problem, "cannot start a process: %s", strerror(errno));
    pty_close(pty);
    return false;
}

void pty_close(const struct pty *pty)
{
    close(pty->slave);
    close(pty->master);
    close(pty->signals);
}

size_t pty_read(const struct pty *pty, uint8_t bytes[PTY_BATCH_SIZE])
{
    size_t length = 0;
    while (length < PTY_BATCH_SIZE) {
        ssize_t got = read(pty->master, bytes + length, PTY_BATCH_SIZE - length);
        if (got <= 0)
            break;
        length += (size_t)got;
    }
    return length;
}

void pty_write(const struct pty *pty, struct buffer *typed)
{
    if (!buffer_length(typed))
        return;
    ssize_t written = write(pty->master, buffer_bytes(typed), buffer_length(typed));
    buffer_consume(typed, written > 0 ? (size_t)written : 0);
}

int pty_take_signal(const struct pty *pty)
{
    enum { KILLED = 128 };
    struct signalfd_siginfo info;
    int status;
    if (read(pty->signals, &info, sizeof info) != sizeof info)
        return STILL_RUNNING;
    if (info.ssi_signo != SIGCHLD)
        return KILLED + (int)info.ssi_signo;
    if (waitpid(pty->child, &status, WNOHANG) != pty->child)
        return STILL_RUNNING;
    return WIFEXITED(status) ? WEXITSTATUS(status) : KILLED + WTERMSIG(status);
}
