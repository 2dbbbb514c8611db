#include "base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* After a failed read or write. A stream that was handed to us may be set not to block. */
static bool may_try_again(int fd, short event)
{
    if (errno == EAGAIN)
        return poll(&(struct pollfd){fd, event, 0}, 1, -1) >= 0 || errno == EINTR;
    return errno == EINTR;
}

/* Returns 0, or the cause. */
static int read_all(int fd, size_t limit, struct buffer *out)
{
    enum { PIECE = 1 << 16 };
    for (;;) {
        uint8_t *room = buffer_reserve(out, PIECE);
        if (!room)
            return ENOMEM;
        ssize_t got = read(fd, room, PIECE);
        if (got == 0 || (got < 0 && !may_try_again(fd, POLLIN)))
            return got ? errno : 0;
        out->end += got > 0 ? (size_t)got : 0;
        if (buffer_length(out) > limit)
            return EFBIG;
    }
}

/* The descriptor that a name such as /dev/stdin stands for, or -1. Opening such a name would fail
 * on a socket, and on a file would lose the position and the wish to append. */
static int named_descriptor(const char *path, int for_dash)
{
    static const char *const streams[] = {"/dev/stdin", "/dev/stdout", "/dev/stderr"};
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    if (strcmp(path, "-") == 0)
        return for_dash;
    for (size_t i = 0; i < COUNT_OF(streams); i++)
        if (strcmp(path, streams[i]) == 0)
            return (int)i;
    for (size_t i = 0; i < COUNT_OF(folders); i++) {
        if (strncmp(path, folders[i], strlen(folders[i])) != 0)
            continue;
        const char *digits = path + strlen(folders[i]);
        char *end;
        long number = strtol(digits, &end, 10);
        if (end != digits && !*end && number >= 0 && number <= INT_MAX)
            return (int)number;
    }
    return -1;
}

int file_open(const char *path)
{
    int given = named_descriptor(path, STDIN_FILENO);
    return given >= 0 ? fcntl(given, F_DUPFD_CLOEXEC, 0) : open(path, O_RDONLY | O_CLOEXEC);
}

bool file_read(const char *path, size_t limit, struct buffer *out, struct problem *problem)
{
    int fd = file_open(path);
    int cause = fd < 0 ? errno : read_all(fd, limit, out);
    if (fd >= 0)
        close(fd);
    if (cause == EFBIG)
        problem_set(problem, "the file is too large: the limit is %zu MiB", limit >> 20);
    else if (cause)
        problem_set(problem, "%s", strerror(cause));
    errno = cause;
    return !cause;
}

bool write_all(int fd, const void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        ssize_t written = write(fd, (const uint8_t *)bytes + done, size - done);
        if (written < 0 && !may_try_again(fd, POLLOUT))
            return false;
        done += written > 0 ? (size_t)written : 0;
    }
    return true;
}

bool file_write(const char *path, const uint8_t *bytes, size_t size, struct problem *problem)
{
    char temporary[PATH_MAX];
    struct stat status;
    int given = named_descriptor(path, STDOUT_FILENO);
    if (given >= 0)
        return write_all(given, bytes, size) || refuse(problem, "%s", strerror(errno));
    snprintf(temporary, sizeof temporary, "%s.%d.new", path, (int)getpid());
    bool exists = lstat(path, &status) == 0;
    mode_t permissions = exists ? status.st_mode & 0666 : 0666;
    int fd = exists && !S_ISREG(status.st_mode)
                 ? -1
                 : open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, permissions);
    bool in_place = fd < 0;
    if (in_place)
        fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    bool written = fd >= 0 && write_all(fd, bytes, size);
    written = fd >= 0 && close(fd) == 0 && written && (in_place || rename(temporary, path) == 0);
    if (!written) {
        problem_set(problem, "%s", strerror(errno));
        unlink(temporary);
    }
    return written;
}

void reserve_standard_streams(void)
{
    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
        if (fcntl(fd, F_GETFD) < 0)
            open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}
