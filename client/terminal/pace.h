/* When to paint. A little output is painted at once, since a program may be about to draw beside
 * it. A flood is painted once a frame, and when it pauses. */
#pragma once

#include "base/basics.h"

enum { PAUSE_MS = 2 };

/* All zero at first. */
struct pace {
    size_t bytes; /* since the output last paused, or a frame began */
    bool flooding;
    int64_t frame_end;
};

/* Returns whether to paint now. */
bool pace_output(struct pace *pace, size_t bytes);
void pace_painted(struct pace *pace, int64_t started);
void pace_paused(struct pace *pace);
