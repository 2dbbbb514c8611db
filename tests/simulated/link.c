#include "tests/simulated/link.h"

#include <errno.h>
#include <pthread.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <time.h>

enum { NS_PER_SECOND = 1000000000 };

/* To answer a call, the simulation reads and writes our memory as the kernel would. */
struct order {
    enum { READ, WRITE, RETURN } verb;
    int error;
    uint64_t address, length; /* for RETURN, the length is a time in nanoseconds */
};

const char *link_root(void)
{
    const char *root = getenv("LINEA_TEST_DEVICES");
    if (!root)
        abort();
    return root;
}

struct sockaddr_un link_address(const char *name)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    snprintf(address.sun_path, sizeof address.sun_path, "%s/%s", link_root(), name);
    return address;
}

static int connect_to_simulation(void)
{
    struct sockaddr_un address = link_address("link");
    int link = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);
    if (link < 0 || connect(link, (struct sockaddr *)&address, sizeof address) < 0)
        abort();
    return link;
}

/* Without sleeping, or the test's clock would take the program for idle, and move on. */
static void receive(int link, void *data, size_t length)
{
    /* NOLINTNEXTLINE(clang-analyzer-unix.BlockInCriticalSection): it does not wait */
    for (ssize_t got; (got = recv(link, data, length, MSG_DONTWAIT)) != (ssize_t)length;) {
        if (got >= 0 || errno != EAGAIN)
            abort();
        sched_yield();
    }
}

int link_call(int fd, uint32_t request, const void *argument)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    static int link = -1;
    const uint64_t call[] = {(uint64_t)fd, request, (uintptr_t)argument};
    struct order order;
    pthread_mutex_lock(&lock);
    if (link < 0)
        link = connect_to_simulation();
    send(link, call, sizeof call, 0);
    for (receive(link, &order, sizeof order); order.verb != RETURN;
         receive(link, &order, sizeof order)) {
        void *memory = (void *)(uintptr_t)order.address; /* NOLINT: it was one of our pointers */
        if (order.verb == READ)
            send(link, memory, (size_t)order.length, 0);
        else
            receive(link, memory, (size_t)order.length);
    }
    pthread_mutex_unlock(&lock);
    struct timespec wait = {(time_t)(order.length / NS_PER_SECOND),
                            (long)(order.length % NS_PER_SECOND)};
    if (order.length)
        nanosleep(&wait, NULL);
    errno = order.error;
    return order.error ? -1 : 0;
}
