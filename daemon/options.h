/* linead's command line. */
#pragma once

#include "daemon/server/server.h"

enum output_choice { OUTPUT_AUTO, OUTPUT_DRM, OUTPUT_FBDEV, OUTPUT_HEADLESS };

struct options {
    const char *socket, *state, *tty, *keymap, *mode;
    enum output_choice output;
    struct output_request request;
    struct display_options display;
    double memory_mib; /* 0: what suits the machine */
    double mouse_speed;
    double calibration[6]; /* as libinput has it: the top two rows of a 3x3 matrix */
    uint64_t blank_ms;     /* 0: never */
    bool no_vt_switch, restore_console;
    struct injection injection;
};

/* Exits after --help, --version or a mistake. */
void options_parse(struct options *options, int argc, char **argv);
