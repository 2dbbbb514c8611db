/* pixman and SDL2, putting a screen's picture on a display. They start from a byte for each pixel,
 * or in true colour from the display's own format. */
#pragma once

#include "daemon/convert/convert.h"

typedef void frame_maker(void);

/* Both end in NULL, and hold every way that the peer has to make the same pixels as linead. */
struct peers {
    frame_maker *pixman[4], *sdl[2];
};

struct peers peers_prepare(const struct screen *screen, const struct layout *layout,
                           struct surface display);
void peers_free(void);
