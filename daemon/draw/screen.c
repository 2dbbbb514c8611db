#include "daemon/draw/screen.h"

bool screen_resize(struct screen *screen, struct mode mode)
{
    uint8_t *pixels = form_memory_new(mode_bytes(mode));
    if (!pixels)
        return false;
    screen_free(screen);
    screen->mode = mode;
    screen->form = (struct form){pixels, row_bytes(mode.width, mode.planes), mode.planes};
    return true;
}

void screen_free(struct screen *screen)
{
    form_memory_free(screen->form.base);
    screen->form.base = NULL;
}
