/* The C library's ways to tell the time and to wait, put on the test's clock. They reach the kernel
 * by system call, because a sanitizer uses some of them before dlsym() works. */
#include "tests/clock/alarms.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/syscall.h>
#include <sys/timerfd.h>
#include <time.h>
#include <unistd.h>

#define EXPORTED __attribute__((visibility("default")))
#define FOREVER UINT64_MAX

static uint64_t nanoseconds(const struct timespec *time)
{
    return (uint64_t)time->tv_sec * NS_PER_SECOND + (uint64_t)time->tv_nsec;
}

static struct timespec as_timespec(uint64_t ns)
{
    return (struct timespec){(time_t)(ns / NS_PER_SECOND), (long)(ns % NS_PER_SECOND)};
}

static uint64_t after_ms(int timeout)
{
    return timeout < 0 ? FOREVER : alarms_now() + (uint64_t)timeout * NS_PER_MS;
}

static int poll_until(struct pollfd *fds, nfds_t count, uint64_t due, const sigset_t *signals)
{
    enum { MOST_FDS = 32 };
    if (due == FOREVER || due <= alarms_now())
        return ppoll(fds, count, due == FOREVER ? NULL : &(struct timespec){0}, signals);
    struct pollfd all[1 + MOST_FDS] = {{eventfd(0, EFD_CLOEXEC), POLLIN, 0}};
    if (count > MOST_FDS || all[0].fd < 0)
        abort();
    for (nfds_t i = 0; i < count; i++)
        all[1 + i] = fds[i];
    alarms_set(all[0].fd, due, 0);
    int ready = ppoll(all, 1 + count, NULL, signals), cause = errno;
    close(all[0].fd);
    for (nfds_t i = 0; i < count; i++)
        fds[i] = all[1 + i];
    errno = cause;
    return ready > 0 && all[0].revents ? ready - 1 : ready;
}

static int sleep_until(uint64_t due, struct timespec *left)
{
    int result = poll_until(NULL, 0, due, NULL);
    if (result < 0 && left)
        *left = as_timespec(due > alarms_now() ? due - alarms_now() : 0);
    return result;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): glibc's names are reserved */

EXPORTED int clock_gettime(clockid_t clock, struct timespec *time)
{
    if (clock != CLOCK_MONOTONIC && clock != CLOCK_MONOTONIC_COARSE)
        return (int)syscall(SYS_clock_gettime, clock, time);
    *time = as_timespec(alarms_now());
    return 0;
}

EXPORTED int poll(struct pollfd *fds, nfds_t count, int timeout)
{
    return poll_until(fds, count, after_ms(timeout), NULL);
}

EXPORTED int epoll_pwait(int epoll, struct epoll_event *events, int room, int timeout,
                         const sigset_t *signals)
{
    uint64_t due = after_ms(timeout);
    for (;;) {
        if (poll_until(&(struct pollfd){epoll, POLLIN, 0}, 1, due, signals) < 0)
            return -1;
        int ready = (int)syscall(SYS_epoll_pwait, epoll, events, room, 0, NULL, 0);
        if (ready || due <= alarms_now())
            return ready;
    }
}

EXPORTED int epoll_wait(int epoll, struct epoll_event *events, int room, int timeout)
{
    return epoll_pwait(epoll, events, room, timeout, NULL);
}

EXPORTED int nanosleep(const struct timespec *length, struct timespec *left)
{
    return sleep_until(alarms_now() + nanoseconds(length), left);
}

EXPORTED int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time,
                             struct timespec *left)
{
    (void)clock;
    int result =
        flags & TIMER_ABSTIME ? sleep_until(nanoseconds(time), NULL) : nanosleep(time, left);
    return result < 0 ? errno : 0;
}

EXPORTED int usleep(useconds_t length)
{
    return sleep_until(alarms_now() + (uint64_t)length * NS_PER_US, NULL);
}

/* An eventfd is read and polled as a timerfd is, and takes the same flags. */
EXPORTED int timerfd_create(int clock, int flags)
{
    (void)clock;
    return eventfd(0, flags);
}

EXPORTED int timerfd_settime(int fd, int flags, const struct itimerspec *setting,
                             struct itimerspec *old)
{
    uint64_t time = nanoseconds(&setting->it_value);
    eventfd_t unread;
    if (old)
        abort();
    alarms_cancel(fd);
    if (poll(&(struct pollfd){fd, POLLIN, 0}, 1, 0) == 1)
        eventfd_read(fd, &unread);
    if (time)
        alarms_set(fd, flags & TFD_TIMER_ABSTIME ? time : alarms_now() + time,
                   nanoseconds(&setting->it_interval));
    return 0;
}

EXPORTED int close(int fd)
{
    alarms_cancel(fd);
    return (int)syscall(SYS_close, fd);
}

/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
