#include "daemon/notify.h"

#include "base/socket_path.h"

#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

/* One datagram is all that it takes, and libsystemd would add half again to the daemon's memory. */
void notify_manager(const char *message)
{
    static int fd = -1; /* kept, so that clients who use up all descriptors cannot silence us */
    const char *path = getenv("NOTIFY_SOCKET");
    struct sockaddr_un address;
    struct problem problem;
    if (!path || !socket_address(path, &address, &problem))
        return;
    if (*path == '@')
        address.sun_path[0] = 0;
    if (fd < 0 && (fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0)) < 0)
        return;
    sendto(fd, message, strlen(message), MSG_NOSIGNAL, (struct sockaddr *)&address,
           (socklen_t)(offsetof(struct sockaddr_un, sun_path) + strlen(path)));
}

static void on_watchdog_due(uv_timer_t *timer)
{
    (void)timer;
    notify_manager("WATCHDOG=1");
}

void notify_start_watchdog(uv_timer_t *timer)
{
    const char *microseconds = getenv("WATCHDOG_USEC");
    uint64_t half_ms = microseconds ? strtoull(microseconds, NULL, 10) / 2000 : 0;
    if (half_ms)
        uv_timer_start(timer, on_watchdog_due, 0, half_ms);
}
