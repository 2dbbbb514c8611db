/* A control sequence, as libvterm's parser has read it. */
#pragma once

#include "client/terminal/emulator/emulator.h"

enum { MOST_PARAMETERS = 16 };

struct csi {
    char leader, intermediate, final; /* the first two may be 0 */
    int count;
    int numbers[MOST_PARAMETERS]; /* 0 where there is none */
    bool colon_follows[MOST_PARAMETERS];
};

/* Spells it again, for the state layer. */
void csi_pass_on(struct emulator *emulator, const struct csi *csi);
