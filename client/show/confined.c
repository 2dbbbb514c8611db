#include "client/show/confined.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Judged by the name alone, so that the answer tells nothing of what lies outside. */
static bool climbs_out(const char *name)
{
    int depth = *name == '/' ? -1 : 0;
    for (const char *part = name; *part && depth >= 0; part += strspn(part, "/")) {
        size_t length = strcspn(part, "/");
        if (length == 2 && memcmp(part, "..", 2) == 0)
            depth--;
        else if (length != 1 || *part != '.')
            depth++;
        part += length;
    }
    return depth < 0;
}

/* What follows `root` in `path`; NULL if that lies elsewhere. Neither has links or dots. */
static char *path_below(const char *root, char *path)
{
    size_t length = strcmp(root, "/") == 0 ? 0 : strlen(root);
    bool below = strncmp(path, root, length) == 0 && (path[length] == '/' || !path[length]);
    return below ? path + length : NULL;
}

/* Follows no link, so none that was put there since the path was checked. Cuts up `path`. */
static int open_part_by_part(const char *root, char *path)
{
    int fd = open(root, O_PATH | O_DIRECTORY | O_CLOEXEC);
    for (char *rest, *part = strtok_r(path, "/", &rest); part && fd >= 0;) {
        char *next = strtok_r(NULL, "/", &rest);
        int kind = next ? O_PATH | O_DIRECTORY : O_RDONLY | O_NONBLOCK | O_NOCTTY;
        int inner = openat(fd, part, kind | O_NOFOLLOW | O_CLOEXEC), cause = errno;
        close(fd);
        errno = cause;
        fd = inner;
        part = next;
    }
    return fd;
}

static int refuse_file(struct problem *problem, const char *why)
{
    problem_set(problem, "%s", why);
    return -1;
}

int open_confined(const char *folder, const char *name, struct problem *problem)
{
    static const char outside[] = "it lies outside the folder of --files";
    char root[PATH_MAX], joined[2 * PATH_MAX], resolved[PATH_MAX];
    if (climbs_out(name))
        return refuse_file(problem, outside);
    if (strlen(name) >= PATH_MAX)
        return refuse_file(problem, strerror(ENAMETOOLONG));
    if (!realpath(folder, root))
        return refuse_file(problem, strerror(errno));
    snprintf(joined, sizeof joined, "%s/%s", root, name);

    /* If a part is missing or forbidden, realpath() leaves the path as far as it came. */
    *resolved = 0;
    int cause = realpath(joined, resolved) ? 0 : errno;
    if (!*resolved) /* the cause may lie outside, so it is not told */
        return refuse_file(problem, "it leads to no file in the folder of --files");
    char *below = path_below(root, resolved);
    if (!below || cause)
        return refuse_file(problem, below ? strerror(cause) : outside);
    int fd = open_part_by_part(root, below);
    struct stat status;
    if (fd < 0)
        return refuse_file(problem, strerror(errno));
    if (fstat(fd, &status) == 0 && S_ISREG(status.st_mode))
        return fd;
    close(fd);
    return refuse_file(problem, "it is not a regular file");
}
