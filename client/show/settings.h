/* What the options of `linea show` ask for. */
#pragma once

#include "client/cli/command.h"
#include "client/formats/image.h"
#include "client/show/area.h"

enum place { ON_WHOLE_SCREEN, AT_POINT, IN_BOX };

struct show_settings {
    enum place place;
    struct area box; /* for AT_POINT, only x and y */
    enum fit fit;    /* FIT_SHRINK if none is given */
    bool has_paper;
    uint32_t paper;
    int every_ms, fade_ms; /* 0 for none */
    bool once, shuffle, has_folder;
    const char *caption; /* or NULL */
    bool is_photo_frame; /* it takes a true-colour screen of the display's size */
};

extern const struct command_option show_options[];

/* `has_folder` tells whether one is among the arguments. */
bool settings_read(const struct invocation *invocation, bool has_folder,
                   struct show_settings *settings, struct problem *problem);
