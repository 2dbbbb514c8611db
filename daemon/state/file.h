/* The state file: screen, mode, palette and loaded fonts. docs/state-file.md gives the format. */
#pragma once

#include "daemon/machine/machine.h"

#include <limits.h>

struct state_file {
    char path[PATH_MAX];
    int fd;        /* it holds the lock; start with -1 */
    bool is_whole; /* this daemon wrote it, and its last save went well */
    unsigned fonts_revision;
    uint32_t fonts_size, fonts_sum;
    struct mode mode;
    uint32_t row_sums[LIMIT_SCREEN_SIDE];
};

enum state_result { STATE_RESTORED, STATE_DAMAGED, STATE_UNREADABLE };

#define STATE_MAGIC "LINEAD\r\n"

/* Locks the file, restores the machine from it or else sets it aside, and writes it anew. Fails if
 * another daemon has it. Call state_close() in either case. */
bool state_open(struct state_file *file, const char *path, struct machine *machine, bool *restored,
                struct problem *problem);

/* Unless it was restored, the machine is as it was. */
enum state_result state_restore(struct machine *machine, const char *path, struct problem *problem);
bool state_restore_bytes(struct machine *machine, const uint8_t *bytes, size_t size,
                         struct problem *problem);

/* Brings the file up to date, rewriting only the rows of `changed` if it can. */
bool state_save(struct state_file *file, const struct screen *screen, const struct fonts *fonts,
                const struct damage *changed, struct problem *problem);
void state_close(struct state_file *file);
