/* The system's choice of layout, in /etc/default/keyboard. */
#pragma once

#include "base/problem.h"

enum { SETTING_SIZE = 256 };

/* Each is empty if it is not set. */
struct keyboard_settings {
    char model[SETTING_SIZE], layout[SETTING_SIZE], variant[SETTING_SIZE], options[SETTING_SIZE];
};

/* False if the file is there but names no layout, or cannot be read. What it does set is kept. */
bool keyboard_file_read(const char *path, struct keyboard_settings *settings,
                        struct problem *problem);
