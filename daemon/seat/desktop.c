#include "daemon/seat/desktop.h"

#include "daemon/display/vt.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define DISPLAY_MANAGER "display-manager.service"

static bool is_set(const char *name)
{
    const char *value = getenv(name);
    return value && *value;
}

/* systemd keeps such a link for each unit that runs, under the unit's own name and no alias. */
static bool unit_runs(const char *name)
{
    char path[PATH_MAX];
    struct stat link;
    snprintf(path, sizeof path, "/run/systemd/units/invocation:%s", name);
    return lstat(path, &link) == 0;
}

static bool display_manager_runs(void)
{
    static const char *const aliases[] = {"/etc/systemd/system/" DISPLAY_MANAGER,
                                          "/run/systemd/system/" DISPLAY_MANAGER,
                                          "/lib/systemd/system/" DISPLAY_MANAGER};
    char unit[PATH_MAX];
    for (size_t i = 0; i < COUNT_OF(aliases); i++)
        if (realpath(aliases[i], unit))
            return unit_runs(basename(unit));
    return false;
}

/* Then the user has switched there, and means us to have the display. */
static bool our_terminal_shows(const struct options *options)
{
    struct vt vt;
    struct problem problem;
    if (!vt_open(&vt, options->tty, &problem))
        return false;
    bool shows = vt_is_active(&vt);
    close(vt.fd);
    return shows;
}

/* A display manager runs for some seconds before its desktop opens the card. */
bool desktop_is_present(const struct options *options)
{
    return is_set("WAYLAND_DISPLAY") || is_set("DISPLAY") ||
           (display_manager_runs() && !our_terminal_shows(options)) ||
           drm_is_taken(&options->request);
}
