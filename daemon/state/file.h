/* The state file: screen, mode, palette and loaded fonts. docs/state-file.md gives the format. */
#pragma once

#include "daemon/machine/machine.h"

struct state_file {
    const char *path;
    int fd; /* -1 until it has been written whole */
    unsigned fonts_revision;
    uint32_t fonts_size, fonts_sum;
    struct mode mode;
    uint32_t row_sums[LIMIT_SCREEN_SIDE];
};

enum state_result { STATE_RESTORED, STATE_MISSING, STATE_DAMAGED, STATE_UNREADABLE };

/* Unless it was restored, the machine is as it was. */
enum state_result state_restore(struct machine *machine, const char *path, struct problem *problem);
bool state_restore_bytes(struct machine *machine, const uint8_t *bytes, size_t size,
                         struct problem *problem);

/* Brings the file up to date, rewriting only the rows of `changed` if it can. */
bool state_save(struct state_file *file, const struct screen *screen, const struct fonts *fonts,
                const struct damage *changed, struct problem *problem);
void state_close(struct state_file *file);
