/* Taking the state file for this daemon alone. */
#include "daemon/state/file.h"

#include "base/log.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

static bool still_has_its_name(int fd, const char *path)
{
    struct stat opened, named;
    return fstat(fd, &opened) == 0 && stat(path, &named) == 0 && opened.st_dev == named.st_dev &&
           opened.st_ino == named.st_ino;
}

/* The lock is on the file itself, so it holds under every name that leads there. A missing file is
 * made empty for that, and `is_new` says so. */
static bool lock(struct state_file *file, const char *path, bool *is_new, struct problem *problem)
{
    do { /* again, if its daemon replaced it between the opening and the locking */
        struct stat status;
        state_close(file);
        *is_new = stat(path, &status) < 0;
        if (!*is_new && !S_ISREG(status.st_mode))
            return refuse(problem, "cannot read the state file %s: it is not a regular file", path);
        file->fd = open(path, O_RDONLY | O_CLOEXEC | (*is_new ? O_CREAT : 0), 0600);
        if (file->fd < 0 || !realpath(path, file->path))
            return refuse(problem, "cannot open the state file %s: %s", path, strerror(errno));
        if (flock(file->fd, LOCK_EX | LOCK_NB) == 0)
            continue;
        if (errno != EWOULDBLOCK)
            return refuse(problem, "cannot lock the state file %s: %s", path, strerror(errno));
        return refuse(problem,
                      "the state file %s is in use by another linead; give each its own --state",
                      path);
    } while (!still_has_its_name(file->fd, path));
    return true;
}

/* Under a name that no earlier one has. */
static bool set_aside(const char *path, struct problem *problem)
{
    char aside[PATH_MAX + sizeof ".damaged.2147483647"];
    snprintf(aside, sizeof aside, "%s.damaged", path);
    for (int n = 2; access(aside, F_OK) == 0; n++)
        snprintf(aside, sizeof aside, "%s.damaged.%d", path, n);
    if (rename(path, aside) < 0)
        return refuse(problem, "cannot set the state file %s aside: %s", path, strerror(errno));
    log_line("warning: the state file %s is damaged or foreign: %s; it is set aside as %s", path,
             problem->text, aside);
    return true;
}

bool state_open(struct state_file *file, const char *path, struct machine *machine, bool *restored,
                struct problem *problem)
{
    bool is_new;
    *restored = false;
    if (!lock(file, path, &is_new, problem))
        return false;
    if (!is_new) {
        enum state_result result = state_restore(machine, file->path, problem);
        *restored = result == STATE_RESTORED;
        if (result == STATE_UNREADABLE)
            return refuse(problem, "cannot read the state file %s: %s", path, problem->text);
        if (result == STATE_DAMAGED &&
            !(set_aside(file->path, problem) && lock(file, path, &is_new, problem)))
            return false;
    }
    if (state_save(file, &machine->screen, &machine->fonts, &machine->damage, problem))
        return true;
    if (is_new)
        unlink(file->path); /* or the next start would find it damaged */
    return false;
}

void state_close(struct state_file *file)
{
    if (file->fd >= 0)
        close(file->fd);
    file->fd = -1;
}
