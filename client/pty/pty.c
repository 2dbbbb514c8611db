#include "client/pty/pty.h"

#include "base/basics.h"
#include "base/log.h"
#include "client/cli/modules.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pty.h>
#include <pwd.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <utmp.h>

static bool has_entry(const char *folder, const char *name)
{
    char path[2 * PATH_MAX];
    snprintf(path, sizeof path, "%s/%c/%s", folder, *name, name);
    return access(path, R_OK) == 0;
}

/* Ours, from the system or from beside this program; failing that, the nearest that is there. */
static const char *choose_term(int colours)
{
    static const char *const system_folders[] = {"/etc/terminfo", "/lib/terminfo",
                                                 "/usr/share/terminfo"};
    static const char *const own_folders[] = {"terminfo", "../share/terminfo"};
    const char *names[] = {colours >= 16 ? "linead" : "linead-mono", "st52"};
    for (size_t n = 0; n < COUNT_OF(names); n++) {
        for (size_t i = 0; i < COUNT_OF(system_folders); i++)
            if (has_entry(system_folders[i], names[n]))
                return names[n];
        for (size_t i = 0; i < COUNT_OF(own_folders); i++) {
            char folder[PATH_MAX], list[2 * PATH_MAX];
            const char *others = getenv("TERMINFO_DIRS");
            snprintf(folder, sizeof folder, "%s/%s", program_folder(), own_folders[i]);
            snprintf(list, sizeof list, "%s:%s", folder, others ? others : "");
            if (has_entry(folder, names[n]) && setenv("TERMINFO_DIRS", list, 1) == 0)
                return names[n];
        }
    }
    return "vt52";
}

static void set_environment(int colours, const char *socket)
{
    char absolute[PATH_MAX];
    setenv("TERM", choose_term(colours), 1);
    setenv("COLORTERM", "linead",
           1); /* ls colours only the terminals that it knows, or with this */
    setenv("LINEA_SOCKET", realpath(socket, absolute) ? absolute : socket, 1);
    setenv("LINEA_CONSOLE", "1", 1);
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

bool pty_start(struct pty *pty, char **arguments, const struct winsize *size, int colours,
               const char *socket, struct problem *problem)
{
    struct termios settings;
    if (openpty(&pty->master, &pty->slave, NULL, NULL, size) < 0)
        return refuse(problem, "cannot open a pty: %s", strerror(errno));
    fcntl(pty->master, F_SETFD, FD_CLOEXEC);
    fcntl(pty->slave, F_SETFD, FD_CLOEXEC);
    fcntl(pty->master, F_SETFL, O_NONBLOCK);
    tcgetattr(pty->slave, &settings);
    settings.c_iflag |= IUTF8;
    tcsetattr(pty->slave, TCSANOW, &settings);
    pty->child = fork();
    if (pty->child == 0) {
        set_environment(colours, socket);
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
}
