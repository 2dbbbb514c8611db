/* Preloaded, this hides the machine's devices from the daemon, and gives it the simulated ones. A
 * card is a FIFO, which brings its events. */
#include "base/basics.h"
#include "tests/simulated/link.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#define EXPORTED __attribute__((visibility("default")))
#define NEXT(function, symbol) ((__typeof__(&(function)))dlsym(RTLD_NEXT, symbol))

static bool cards[1024];

static bool is_card(int fd)
{
    return (size_t)fd < COUNT_OF(cards) && cards[fd];
}

static const char *moved(const char *path, char room[PATH_MAX])
{
    static const char *const hidden[] = {"/dev/dri/",   "/dev/fb",       "/dev/input/",  "/dev/tty",
                                         "/sys/class/", "/proc/cmdline", "/run/systemd/"};
    for (size_t i = 0; i < COUNT_OF(hidden); i++) {
        if (strncmp(path, hidden[i], strlen(hidden[i])) == 0) {
            snprintf(room, PATH_MAX, "%s%s", link_root(), path);
            return room;
        }
    }
    return path;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): glibc's names are reserved */

EXPORTED int open(const char *path, int flags, ...)
{
    char room[PATH_MAX];
    va_list more;
    va_start(more, flags);
    mode_t mode = flags & O_CREAT ? va_arg(more, mode_t) : 0;
    va_end(more);
    int fd = openat(AT_FDCWD, moved(path, room), flags, mode);
    const char *card = strstr(path, "/dev/dri/card");
    if (card && (size_t)fd < COUNT_OF(cards)) {
        cards[fd] = true;
        link_call(fd, CALL_OPEN, card + strlen("/dev/dri/card"));
    }
    return fd;
}

EXPORTED int close(int fd)
{
    if (is_card(fd)) {
        cards[fd] = false;
        link_call(fd, CALL_CLOSE, NULL);
    }
    return NEXT(close, "close")(fd);
}

EXPORTED int ioctl(int fd, unsigned long request, ...)
{
    va_list more;
    va_start(more, request);
    void *argument = va_arg(more, void *);
    va_end(more);
    if (is_card(fd) && _IOC_TYPE(request) == 'd')
        return link_call(fd, (uint32_t)request, argument);
    return (int)syscall(SYS_ioctl, fd, request, argument);
}

EXPORTED void *mmap(void *address, size_t length, int protection, int flags, int fd, off_t offset)
{
    char room[PATH_MAX];
    if (!is_card(fd))
        return NEXT(mmap, "mmap64")(address, length, protection, flags, fd, offset);
    int memory = openat(AT_FDCWD, moved("/dev/dri/memory", room), O_RDWR | O_CLOEXEC);
    void *mapped = NEXT(mmap, "mmap64")(address, length, protection, flags, memory, offset);
    close(memory);
    return mapped;
}

EXPORTED int access(const char *path, int mode)
{
    char room[PATH_MAX];
    return faccessat(AT_FDCWD, moved(path, room), mode, 0);
}

EXPORTED int lstat(const char *path, struct stat *status)
{
    char room[PATH_MAX];
    return fstatat(AT_FDCWD, moved(path, room), status, AT_SYMLINK_NOFOLLOW);
}

EXPORTED int glob(const char *pattern, int flags, int (*on_error)(const char *, int), glob_t *found)
{
    char room[PATH_MAX];
    return NEXT(glob, "glob64")(moved(pattern, room), flags, on_error, found);
}

/* Hot-plug notices come from the simulation too. */
EXPORTED int socket(int domain, int type, int protocol)
{
    bool notices = domain == AF_NETLINK;
    return (int)syscall(SYS_socket, notices ? AF_UNIX : domain, type, notices ? 0 : protocol);
}

EXPORTED int bind(int fd, __CONST_SOCKADDR_ARG address, socklen_t length)
{
    struct sockaddr_un notices = link_address("notices");
    if (address.__sockaddr__->sa_family == AF_NETLINK)
        return (int)syscall(SYS_bind, fd, &notices, sizeof notices);
    return (int)syscall(SYS_bind, fd, address.__sockaddr__, length);
}

/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
