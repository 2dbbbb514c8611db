#include "client/terminal/pace.h"

#include "base/clock.h"

enum { FLOOD_BYTES = 8192, FRAME_MS = 16, LONGEST_FRAME_MS = 200, REST_TO_WORK = 7 };

bool pace_output(struct pace *pace, size_t bytes)
{
    bool frame_is_over = milliseconds_now() >= pace->frame_end;
    if (frame_is_over && !pace->flooding)
        pace->bytes = 0;
    pace->bytes = min_size(pace->bytes + bytes, FLOOD_BYTES);
    pace->flooding = pace->bytes == FLOOD_BYTES;
    return frame_is_over || !pace->flooding;
}

/* A slow screen gets fewer frames, so that painting takes an eighth of a flood's time at most. */
void pace_painted(struct pace *pace, int64_t started)
{
    int64_t now = milliseconds_now();
    if (now >= pace->frame_end)
        pace->frame_end =
            now + clamp_int(REST_TO_WORK * (int)(now - started), FRAME_MS, LONGEST_FRAME_MS);
}

void pace_paused(struct pace *pace)
{
    pace->flooding = false;
    pace->bytes = 0;
}
