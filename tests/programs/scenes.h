/* For a program that plays the one scene that its argument names. */
#pragma once

#include <string.h>

struct scene {
    const char *name;
    void (*run)(void);
};

/* clang-format off */
#define SCENE(name) {#name, name}
/* clang-format on */

/* Returns the program's status. The list ends with a scene that has no name. */
static inline int play_scene(const struct scene *scenes, int argc, char **argv)
{
    for (; argc == 2 && scenes->name; scenes++) {
        if (strcmp(argv[1], scenes->name) == 0) {
            scenes->run();
            return 0;
        }
    }
    return 2;
}
