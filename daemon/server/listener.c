#include "daemon/server/listener.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

enum { SOCKET_FLAGS = SOCK_NONBLOCK | SOCK_CLOEXEC, FIRST_PASSED_FD = 3 };

static bool take_passed_socket(struct listener *listener)
{
    const char *pid = getenv("LISTEN_PID"), *count = getenv("LISTEN_FDS");
    struct sockaddr_un address = {0};
    socklen_t length = sizeof address - 1;
    if (!pid || !count || strtol(pid, NULL, 10) != getpid() || strtol(count, NULL, 10) < 1 ||
        getsockname(FIRST_PASSED_FD, (struct sockaddr *)&address, &length) < 0 ||
        address.sun_family != AF_UNIX)
        return false;
    listener->fd = FIRST_PASSED_FD;
    fcntl(listener->fd, F_SETFD, FD_CLOEXEC);
    snprintf(listener->path, sizeof listener->path, "%s", address.sun_path);
    return true;
}

/* Removes a socket that nobody listens on. */
static bool clear_the_way(const struct sockaddr_un *address, struct problem *problem)
{
    const char *path = address->sun_path;
    struct stat status;
    if (lstat(path, &status) < 0)
        return true;
    if (!S_ISSOCK(status.st_mode))
        return refuse(problem, "%s is in the way, and is not a socket", path);
    int probe = socket(AF_UNIX, SOCK_STREAM | SOCKET_FLAGS, 0);
    if (probe < 0)
        return refuse(problem, "cannot try the socket %s: %s", path, strerror(errno));
    int cause = connect(probe, (const struct sockaddr *)address, sizeof *address) < 0 ? errno : 0;
    close(probe);
    if (!cause || cause == EAGAIN)
        return refuse(problem,
                      "another daemon is already listening on %s; stop it, or choose "
                      "another --socket",
                      path);
    if (cause != ECONNREFUSED || unlink(path) < 0)
        return refuse(problem, "cannot replace the socket %s: %s", path,
                      strerror(cause == ECONNREFUSED ? errno : cause));
    return true;
}

static bool make_socket(struct listener *listener, struct problem *problem)
{
    struct sockaddr_un address;
    struct stat status;
    if (!socket_address(listener->path, &address, problem) || !clear_the_way(&address, problem))
        return false;
    listener->fd = socket(AF_UNIX, SOCK_STREAM | SOCKET_FLAGS, 0);
    mode_t old_mask = umask(0117);
    bool bound =
        listener->fd >= 0 && bind(listener->fd, (struct sockaddr *)&address, sizeof address) == 0;
    umask(old_mask);
    if (!bound || listen(listener->fd, SOMAXCONN) < 0 || stat(listener->path, &status) < 0)
        return refuse(problem, "cannot listen on %s: %s", listener->path, strerror(errno));
    listener->inode = status.st_ino;
    return true;
}

bool listener_open(struct listener *listener, const char *path, struct problem *problem)
{
    *listener = (struct listener){.fd = -1, .spare_fd = -1};
    if (take_passed_socket(listener))
        return true;
    path = path ? path : socket_from_environment();
    if (path)
        snprintf(listener->path, sizeof listener->path, "%s", path);
    else if (!user_socket_path(listener->path))
        return refuse(problem, "the folder of %s is another user's; choose a --socket",
                      listener->path);
    char folder[SOCKET_PATH_SIZE];
    mkdir(dirname(memcpy(folder, listener->path, sizeof folder)), 0755);
    return make_socket(listener, problem);
}

static void turn_away(int fd, const char *reason)
{
    char line[128];
    int length = snprintf(line, sizeof line, "error 0: %s\n", reason);
    send(fd, line, (size_t)length, MSG_NOSIGNAL);
    close(fd);
}

static void on_connection(uv_poll_t *poll, int status, int events);

static void resume(uv_timer_t *timer)
{
    struct listener *listener = timer->data;
    if (listener->spare_fd < 0)
        listener->spare_fd = fcntl(listener->fd, F_DUPFD_CLOEXEC, 0);
    uv_poll_start(&listener->poll, UV_READABLE, on_connection);
}

static int accept_with_spare(struct listener *listener)
{
    close(listener->spare_fd);
    int fd = accept4(listener->fd, NULL, NULL, SOCKET_FLAGS), cause = errno;
    if (fd >= 0)
        turn_away(fd, "too many clients: the daemon is out of descriptors");
    listener->spare_fd = fcntl(listener->fd, F_DUPFD_CLOEXEC, 0);
    return fd >= 0 ? 0 : cause;
}

static void on_connection(uv_poll_t *poll, int status, int events)
{
    (void)events;
    enum { MOST_AT_ONCE = 16, PAUSE_MS = 100 };
    struct listener *listener = poll->data;
    int cause = -status;
    for (int i = 0; i < MOST_AT_ONCE && !cause; i++) {
        int fd = accept4(listener->fd, NULL, NULL, SOCKET_FLAGS);
        const char *refusal = fd >= 0 ? listener->on_client(listener->context, fd) : NULL;
        if (refusal)
            turn_away(fd, refusal);
        if (fd < 0)
            cause = (errno == EMFILE || errno == ENFILE) && listener->spare_fd >= 0
                        ? accept_with_spare(listener)
                        : errno;
    }
    if (cause && cause != EAGAIN) { /* rather than spin on a knock that cannot be answered */
        uv_poll_stop(poll);
        uv_timer_start(&listener->pause, resume, PAUSE_MS, 0);
    }
}

void listener_start(struct listener *listener, uv_loop_t *loop, client_handler *on_client,
                    void *context)
{
    listener->on_client = on_client;
    listener->context = context;
    uv_poll_init(loop, &listener->poll, listener->fd);
    uv_timer_init(loop, &listener->pause);
    listener->poll.data = listener->pause.data = listener;
    resume(&listener->pause);
}

void listener_close(struct listener *listener)
{
    struct stat status;
    if (listener->on_client) {
        uv_close((uv_handle_t *)&listener->poll, NULL);
        uv_close((uv_handle_t *)&listener->pause, NULL);
        close(listener->spare_fd);
    }
    if (listener->inode && stat(listener->path, &status) == 0 && status.st_ino == listener->inode)
        unlink(listener->path);
    close(listener->fd);
}
