#include "client/console/terminfo.h"

#include "base/basics.h"
#include "client/cli/modules.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool has_entry(const char *folder, const char *name)
{
    char path[2 * PATH_MAX];
    snprintf(path, sizeof path, "%s/%c/%s", folder, *name, name);
    return access(path, R_OK) == 0;
}

/* Ours, from the system or from beside this program; failing that, the nearest that is there. */
static const char *choose_term(int colours)
{
    static const char *const system_folders[] = {"/etc/terminfo", "/lib/terminfo",
                                                 "/usr/share/terminfo"};
    static const char *const own_folders[] = {"terminfo", "../share/terminfo"};
    const char *names[] = {colours >= 16 ? "linead" : "linead-mono", "st52"};
    for (size_t n = 0; n < COUNT_OF(names); n++) {
        for (size_t i = 0; i < COUNT_OF(system_folders); i++)
            if (has_entry(system_folders[i], names[n]))
                return names[n];
        for (size_t i = 0; i < COUNT_OF(own_folders); i++) {
            char folder[PATH_MAX], list[2 * PATH_MAX];
            const char *others = getenv("TERMINFO_DIRS");
            snprintf(folder, sizeof folder, "%s/%s", program_folder(), own_folders[i]);
            snprintf(list, sizeof list, "%s:%s", folder, others ? others : "");
            if (has_entry(folder, names[n]) && setenv("TERMINFO_DIRS", list, 1) == 0)
                return names[n];
        }
    }
    return "vt52";
}

void describe_console(int colours)
{
    setenv("TERM", choose_term(colours), 1);
    /* ls colours only the terminals that it knows, or with this. */
    setenv("COLORTERM", "linead", 1);
    setenv("LINEA_CONSOLE", "1", 1);
}
