#include "base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Returns 0, or the cause. */
static int read_all(int fd, size_t limit, struct buffer *out)
{
    enum { PIECE = 1 << 16 };
    for (;;) {
        uint8_t *room = buffer_reserve(out, PIECE);
        if (!room)
            return ENOMEM;
        ssize_t got = read(fd, room, PIECE);
        if (got == 0 || (got < 0 && errno != EINTR))
            return got ? errno : 0;
        out->end += got > 0 ? (size_t)got : 0;
        if (buffer_length(out) > limit)
            return EFBIG;
    }
}

bool file_read(const char *path, size_t limit, struct buffer *out, struct problem *problem)
{
    int fd = open(path, O_RDONLY | O_CLOEXEC);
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
        if (written < 0 && errno != EINTR)
            return false;
        done += written > 0 ? (size_t)written : 0;
    }
    return true;
}

bool file_write(const char *path, const uint8_t *bytes, size_t size, struct problem *problem)
{
    char temporary[PATH_MAX];
    struct stat status;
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
