#include "tests/clock/alarms.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/eventfd.h>

enum { MOST_ALARMS = 64, START_SECONDS = 1000 };

struct alarm {
    int fd;
    uint64_t due, period;
};

static _Atomic uint64_t now = (uint64_t)START_SECONDS * NS_PER_SECOND;
static struct alarm alarms[MOST_ALARMS];
static int count;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

/* A child has only the thread that forked, so no other may be holding the lock. */
static void take_lock(void)
{
    pthread_mutex_lock(&lock);
}

static void free_lock(void)
{
    pthread_mutex_unlock(&lock);
}

__attribute__((constructor)) static void prepare_for_forks(void)
{
    pthread_atfork(take_lock, free_lock, free_lock);
}

uint64_t alarms_now(void)
{
    return now;
}

static void ring(struct alarm *alarm)
{
    eventfd_write(alarm->fd, 1);
    if (alarm->period)
        alarm->due += alarm->period;
    else
        *alarm = alarms[--count];
}

void alarms_set(int fd, uint64_t due, uint64_t period)
{
    alarms_cancel(fd);
    pthread_mutex_lock(&lock);
    if (count == MOST_ALARMS)
        abort();
    alarms[count++] = (struct alarm){fd, due, period};
    if (due <= now)
        ring(&alarms[count - 1]);
    pthread_mutex_unlock(&lock);
}

void alarms_cancel(int fd)
{
    pthread_mutex_lock(&lock);
    for (int i = 0; i < count; i++)
        if (alarms[i].fd == fd)
            alarms[i] = alarms[--count];
    pthread_mutex_unlock(&lock);
}

bool alarms_ring_next(uint64_t limit)
{
    struct alarm *next = NULL;
    pthread_mutex_lock(&lock);
    for (int i = 0; i < count; i++)
        if (alarms[i].due <= limit && (!next || alarms[i].due < next->due))
            next = &alarms[i];
    uint64_t then = next ? next->due : limit;
    if (then > now)
        now = then;
    if (next)
        ring(next);
    pthread_mutex_unlock(&lock);
    return next != NULL;
}
