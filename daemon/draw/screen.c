#include "daemon/draw/screen.h"

#include "daemon/draw/brush.h"

bool screen_resize(struct screen *screen, struct mode mode)
{
    uint8_t *pixels = form_memory_new(mode_bytes(mode));
    if (!pixels)
        return false;
    screen_free(screen);
    screen->mode = mode;
    screen->form = (struct form){pixels, mode_pitch(mode), mode.planes};
    return true;
}

void screen_paint(struct screen *screen, uint32_t value)
{
    struct ink ink = ink_of_colours((int)value, 0);
    struct brush brush;
    brush_init(&brush, &screen->form, screen_box(screen), &ink);
    fill_box(&brush, brush.clip);
}

void screen_free(struct screen *screen)
{
    form_memory_free(screen->form.base);
    screen->form.base = NULL;
}
