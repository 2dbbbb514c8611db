/* The rest of TOS: the process, the clock, chance, and hardware that is not there. */
#include "base/clock.h"
#include "client/purec/messages.h"

#include <errno.h>
#include <ext.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <tos.h>
#include <unistd.h>

void Pterm(int status)
{
    exit(status);
}

void Pterm0(void)
{
    exit(EXIT_SUCCESS);
}

long(Super)(void *stack)
{
    (void)stack;
    return 0;
}

long(Supexec)(long (*routine)(void))
{
    return routine();
}

void Dosound(const void *commands)
{
    if (commands)
        WARN_ONCE("Dosound: there is no sound");
}

static struct tm local_time(void)
{
    struct tm parts;
    localtime_r(&(time_t){time(NULL)}, &parts);
    return parts;
}

unsigned Tgettime(void)
{
    struct tm now = local_time();
    return (unsigned)(now.tm_hour << 11 | now.tm_min << 5 | now.tm_sec / 2);
}

unsigned Tgetdate(void)
{
    struct tm now = local_time();
    return (unsigned)((now.tm_year - 80) << 9 | (now.tm_mon + 1) << 5 | now.tm_mday);
}

unsigned long Gettime(void)
{
    return (unsigned long)Tgetdate() << 16 | Tgettime();
}

void delay(unsigned long milliseconds)
{
    struct timespec left = {(time_t)(milliseconds / 1000), (long)(milliseconds % 1000) * 1000000};
    fflush(stdout);
    while (nanosleep(&left, &left) < 0 && errno == EINTR)
        continue;
}

/* The generator is TOS's own. */
long Random(void)
{
    static uint32_t seed;
    if (!seed)
        seed = (uint32_t)milliseconds_now() ^ (uint32_t)getpid() << 16;
    seed = seed * 3141592621U + 1;
    return (long)(seed >> 8);
}
