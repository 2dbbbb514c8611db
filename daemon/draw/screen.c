#include "daemon/draw/screen.h"

#include "daemon/draw/brush.h"

#include <sys/mman.h>
#include <unistd.h>

/* Where the kernel has them, a large screen then comes in a few faults, not in thousands. */
static void ask_for_huge_pages(uint8_t *pixels, size_t size)
{
    size_t page = (size_t)sysconf(_SC_PAGESIZE), skipped = -(uintptr_t)pixels % page;
    if (size > skipped + page)
        madvise(pixels + skipped, (size - skipped) / page * page, MADV_HUGEPAGE);
}

bool screen_resize(struct screen *screen, struct mode mode)
{
    /* New pages are many times slower to fill than those that the screen has. */
    bool keeps_memory = screen->form.base && mode_bytes(mode) == mode_bytes(screen->mode);
    uint8_t *pixels = keeps_memory ? memset(screen->form.base, 0, mode_bytes(mode))
                                   : form_memory_new(mode_bytes(mode));
    if (!pixels)
        return false;
    if (!keeps_memory) {
        screen_free(screen);
        ask_for_huge_pages(pixels, mode_bytes(mode));
    }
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
