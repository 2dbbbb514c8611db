#include "client/cli/modules.h"

#include "base/basics.h"

#include <dlfcn.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

const char *program_folder(void)
{
    static char path[PATH_MAX];
    return realpath("/proc/self/exe", path) ? dirname(path) : ".";
}

static void *open_module(const char *file)
{
    static const char *const places[] = {".", BIN_TO_LIB, BIN_TO_LIB "/linea"};
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        char path[PATH_MAX];
        snprintf(path, sizeof path, "%s/%s/%s", program_folder(), places[i], file);
        if (access(path, F_OK) == 0)
            return dlopen(path, RTLD_LAZY);
    }
    return dlopen(file, RTLD_LAZY);
}

void *module_symbol(const char *file, const char *symbol, struct problem *problem)
{
    void *module = open_module(file);
    void *address = module ? dlsym(module, symbol) : NULL;
    if (!address)
        problem_set(problem, "cannot load a part of linea: %s", dlerror());
    return address;
}
