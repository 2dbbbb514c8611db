/* GEMDOS's file calls, on the host's files. */
#include "client/purec/transfers.h"

#include <ctype.h>
#include <errno.h>
#include <ext.h>
#include <fcntl.h>
#include <limits.h>
#include <stdint.h>
#include <sys/stat.h>
#include <tos.h>
#include <unistd.h>

enum { FILE_NOT_FOUND = -33, ACCESS_DENIED = -36, BAD_HANDLE = -37, OUT_OF_RANGE = -64 };

static long outcome(long result)
{
    if (result >= 0)
        return result;
    return errno == ENOENT   ? FILE_NOT_FOUND
           : errno == EBADF  ? BAD_HANDLE
           : errno == EINVAL ? OUT_OF_RANGE
                             : ACCESS_DENIED;
}

static int as_it_is(int letter)
{
    return letter;
}

/* Every drive's root is the working folder. TOS ignores case, so a name that is not there is also
 * tried in small letters and in capitals. */
static const char *host_path(const char *name, char path[PATH_MAX])
{
    static int (*const letter_cases[])(int) = {as_it_is, tolower, toupper, as_it_is};
    name += isalpha((uint8_t)name[0]) && name[1] == ':' ? 2 : 0;
    name += *name == '\\';
    for (size_t i = 0; i < sizeof letter_cases / sizeof *letter_cases; i++) {
        size_t length = 0;
        for (; name[length] && length < PATH_MAX - 1; length++)
            path[length] =
                (char)(name[length] == '\\' ? '/' : letter_cases[i]((uint8_t)name[length]));
        path[length] = 0;
        if (access(path, F_OK) == 0)
            break;
    }
    return path;
}

long Fopen(const char *name, int mode)
{
    static const int flags[] = {O_RDONLY, O_WRONLY, O_RDWR, O_RDWR};
    char path[PATH_MAX];
    return outcome(open(host_path(name, path), flags[mode & 3] | O_CLOEXEC));
}

long Fcreate(const char *name, int attributes)
{
    char path[PATH_MAX];
    (void)attributes;
    return outcome(open(host_path(name, path), O_RDWR | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
}

int Fdelete(const char *name)
{
    char path[PATH_MAX];
    return (int)outcome(unlink(host_path(name, path)));
}

int Fclose(int handle)
{
    return (int)outcome(close(handle));
}

static long read_file(void *handle, void *buffer, size_t room)
{
    return read(*(int *)handle, buffer, room);
}

static long write_file(void *handle, const void *bytes, size_t length)
{
    return write(*(int *)handle, bytes, length);
}

long Fread(int handle, long count, void *buffer)
{
    return count < 0 ? OUT_OF_RANGE
                     : outcome(transfer_in(read_file, &handle, buffer, (size_t)count));
}

long Fwrite(int handle, long count, const void *buffer)
{
    return count < 0 ? OUT_OF_RANGE
                     : outcome(transfer_out(write_file, &handle, buffer, (size_t)count));
}

long Fseek(long offset, int handle, int origin)
{
    return outcome((long)lseek(handle, offset, origin));
}

long filelength(int handle)
{
    struct stat facts;
    return fstat(handle, &facts) < 0 ? -1 : (long)facts.st_size;
}
