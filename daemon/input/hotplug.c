#include "daemon/input/hotplug.h"

#include <errno.h>
#include <linux/netlink.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

/* A notice is only a reason to look again, so nothing in it needs to be trusted. */
static int kinds_in(const char *notice, size_t length)
{
    static const char drm[] = "SUBSYSTEM=drm", fbdev[] = "SUBSYSTEM=graphics",
                      input[] = "SUBSYSTEM=input";
    bool display =
        memmem(notice, length, drm, sizeof drm) || memmem(notice, length, fbdev, sizeof fbdev);
    return (display ? HOTPLUG_DISPLAY : 0) |
           (memmem(notice, length, input, sizeof input) ? HOTPLUG_INPUT : 0);
}

static void on_readable(uv_poll_t *poll, int status, int events)
{
    (void)events;
    struct hotplug *hotplug = poll->data;
    int kinds = 0;
    char notice[8192];
    for (ssize_t length;
         (length = recv(hotplug->fd, notice, sizeof notice, 0)) > 0 || errno == ENOBUFS;)
        kinds |= length > 0 ? kinds_in(notice, (size_t)length) : HOTPLUG_DISPLAY | HOTPLUG_INPUT;
    if (status < 0) /* an overflow, which made libuv stop listening */
        uv_poll_start(poll, UV_READABLE, on_readable);
    if (kinds)
        hotplug->on_change(hotplug->context, kinds);
}

bool hotplug_open(struct hotplug *hotplug, uv_loop_t *loop)
{
    enum { FROM_KERNEL = 1, FROM_UDEVD = 2 };
    struct sockaddr_nl address = {.nl_family = AF_NETLINK, .nl_groups = FROM_KERNEL | FROM_UDEVD};
    hotplug->fd =
        socket(AF_NETLINK, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, NETLINK_KOBJECT_UEVENT);
    if (hotplug->fd < 0)
        return false;
    uv_poll_init(loop, &hotplug->poll, hotplug->fd);
    hotplug->poll.data = hotplug;
    return bind(hotplug->fd, (struct sockaddr *)&address, sizeof address) == 0 &&
           uv_poll_start(&hotplug->poll, UV_READABLE, on_readable) == 0;
}

void hotplug_close(struct hotplug *hotplug)
{
    if (hotplug->fd < 0)
        return;
    uv_close((uv_handle_t *)&hotplug->poll, NULL);
    close(hotplug->fd);
    hotplug->fd = -1;
}
