/* A thread that moves the clock when tests/support/clock.py says so. The test sends how far, and
 * gets back how many alarms rang on the way. Time moves only while all other threads sleep, so the
 * program's own work takes none, however busy the machine is. */
#include "tests/clock/alarms.h"

#include <dirent.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

static int test_socket;

static bool is_asleep(long thread)
{
    char path[64], text[128] = "";
    snprintf(path, sizeof path, "/proc/self/task/%ld/stat", thread);
    FILE *file = fopen(path, "re");
    if (!file)
        return true;
    const char *name_end = fgets(text, sizeof text, file) ? strrchr(text, ')') : NULL;
    fclose(file);
    return !name_end || name_end[2] == 'S';
}

static bool others_are_asleep(void)
{
    DIR *threads = opendir("/proc/self/task");
    if (!threads)
        abort();
    bool asleep = true;
    for (const struct dirent *entry; asleep && (entry = readdir(threads));) {
        long thread = strtol(entry->d_name, NULL, 10);
        asleep = !thread || thread == gettid() || is_asleep(thread);
    }
    closedir(threads);
    return asleep;
}

/* More than one look, since a thread may wake one that has been looked at, and then sleep. */
static void wait_for_rest(void)
{
    enum { LOOKS = 3 };
    for (int calm = 0; calm < LOOKS;) {
        calm = others_are_asleep() ? calm + 1 : 0;
        if (!calm)
            ppoll(NULL, 0, &(struct timespec){.tv_nsec = NS_PER_US}, NULL); /* in real time */
    }
}

static void *serve_test(void *unused)
{
    for (uint64_t step; recv(test_socket, &step, sizeof step, MSG_WAITALL) == sizeof step;) {
        uint64_t limit = alarms_now() + step, rung = 0;
        for (wait_for_rest(); alarms_ring_next(limit); wait_for_rest())
            rung++;
        send(test_socket, &rung, sizeof rung, MSG_NOSIGNAL);
    }
    return unused;
}

__attribute__((constructor)) static void connect_to_test(void)
{
    const char *path = getenv("LINEA_TEST_CLOCK");
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    snprintf(address.sun_path, sizeof address.sun_path, "%s", path ? path : "");
    test_socket = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (test_socket < 0 || connect(test_socket, (struct sockaddr *)&address, sizeof address) < 0) {
        perror("the test's clock, at $LINEA_TEST_CLOCK");
        abort();
    }
    sigset_t all, before;
    pthread_t thread;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    pthread_create(&thread, NULL, serve_test, NULL);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}
