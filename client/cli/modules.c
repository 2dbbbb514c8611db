#include "client/cli/modules.h"

#include "base/basics.h"

#include <dlfcn.h>
#include <libgen.h>
#include <stdio.h>
#include <unistd.h>

const char *program_folder(void)
{
    static char path[PATH_MAX];
    /* Unlike realpath(), this still works once an upgrade has replaced the program. */
    ssize_t length = readlink("/proc/self/exe", path, sizeof path - 1);
    if (length <= 0)
        return ".";
    path[length] = 0;
    return dirname(path);
}

bool module_path(const char *file, char path[PATH_MAX])
{
    static const char *const places[] = {".", BIN_TO_LIB, BIN_TO_LIB "/linea"};
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        snprintf(path, PATH_MAX, "%s/%s/%s", program_folder(), places[i], file);
        if (access(path, F_OK) == 0)
            return true;
    }
    return false;
}

void *module_symbol(const char *file, const char *symbol, struct problem *problem)
{
    char path[PATH_MAX];
    void *module = dlopen(module_path(file, path) ? path : file, RTLD_LAZY);
    void *address = module ? dlsym(module, symbol) : NULL;
    if (!address)
        problem_set(problem, "cannot load a part of linea: %s", dlerror());
    return address;
}
