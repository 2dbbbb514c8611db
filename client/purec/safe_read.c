#include "client/purec/safe_read.h"

#include <fcntl.h>
#include <sys/syscall.h>
#include <unistd.h>

bool read_safely(void *to, uintptr_t address, size_t length)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC | O_NONBLOCK) < 0)
        return false;
    size_t done = 0;
    while (done < length) {
        long piece = syscall(SYS_write, ends[1], address + done, length - done);
        if (piece <= 0 || read(ends[0], (uint8_t *)to + done, (size_t)piece) != piece)
            break;
        done += (size_t)piece;
    }
    close(ends[0]);
    close(ends[1]);
    return done == length;
}
