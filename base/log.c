#include "base/log.h"

#include "base/problem.h"

#include <errno.h>
#include <grp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

void log_line(const char *format, ...)
{
    char line[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    make_printable(line);
    fprintf(stderr, "%s: %s\n", program_invocation_short_name, line);
}

void log_open_failure(const char *path)
{
    int cause = errno;
    struct stat status;
    if ((cause != EACCES && cause != EPERM) || stat(path, &status) < 0) {
        log_line("cannot open %s: %s", path, strerror(cause));
        return;
    }
    const struct group *owner = status.st_gid ? getgrgid(status.st_gid) : NULL;
    const char *group = owner ? owner->gr_name : strstr(path, "input") ? "input" : "video";
    log_line("cannot open %s: %s; join the group %s (sudo adduser $USER %s) and log in again", path,
             strerror(cause), group, group);
}
