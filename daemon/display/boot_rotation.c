#include "daemon/display/boot_rotation.h"

#include "base/files.h"

#include <string.h>
#include <xf86drmMode.h>

static uint64_t rotation_in(char *settings)
{
    uint64_t turn = DRM_MODE_ROTATE_0, mirrors = 0;
    for (const char *setting; (setting = strsep(&settings, ","));) {
        if (strcmp(setting, "rotate=90") == 0)
            turn = DRM_MODE_ROTATE_90;
        else if (strcmp(setting, "rotate=180") == 0)
            turn = DRM_MODE_ROTATE_180;
        else if (strcmp(setting, "rotate=270") == 0)
            turn = DRM_MODE_ROTATE_270;
        else if (strcmp(setting, "reflect_x") == 0)
            mirrors |= DRM_MODE_REFLECT_X;
        else if (strcmp(setting, "reflect_y") == 0)
            mirrors |= DRM_MODE_REFLECT_Y;
    }
    return turn | mirrors;
}

/* As in the kernel, the last video= for the connector counts, or else the last that names none. */
static char *settings_for(const char *connector, char *line)
{
    static const char prefix[] = "video=";
    char *own = NULL, *general = NULL;
    for (char *word; (word = strsep(&line, " \t\n"));) {
        if (strncmp(word, prefix, strlen(prefix)) != 0)
            continue;
        char *settings = word + strlen(prefix), *name = strsep(&settings, ":");
        if (!settings)
            general = name;
        else if (strcmp(name, connector) == 0)
            own = settings;
    }
    return own ? own : general;
}

uint64_t boot_rotation(const char *connector)
{
    enum { LONGEST_LINE = 1 << 16 };
    struct buffer line = {0};
    struct problem problem;
    char *settings = NULL;
    if (file_read("/proc/cmdline", LONGEST_LINE, &line, &problem)) {
        buffer_add(&line, "", 1);
        if (!line.failed)
            settings = settings_for(connector, (char *)buffer_bytes(&line));
    }
    uint64_t rotation = rotation_in(settings);
    buffer_free(&line);
    return rotation;
}
