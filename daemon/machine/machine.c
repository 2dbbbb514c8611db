#include "daemon/machine/machine.h"

#include "daemon/machine/session.h"
#include "daemon/machine/system_fonts.h"

#include <stdlib.h>

enum { BOOT_PERIOD = 30, TALL_SCREEN = 400 };

uint32_t machine_system_font(const struct machine *machine)
{
    return system_font_address(machine->screen.mode.height >= TALL_SCREEN ? SYSTEM_8X16
                                                                          : SYSTEM_8X8);
}

static struct font font_at(const struct machine *machine, uint32_t address)
{
    const uint8_t *header = fonts_bytes(&machine->fonts, address);
    return font_of(header, fonts_bytes(&machine->fonts, get32(header + FONT_OFFSET_TABLE)),
                   fonts_bytes(&machine->fonts, get32(header + FONT_FORM)));
}

/* The width of the printable ASCII characters, or 0 if they differ. */
static int cell_width(const struct font *font)
{
    int common = 0;
    for (int code = '!'; code <= '~'; code++) {
        int width = font_glyph(font, code).width;
        if (width && common && width != common)
            return 0;
        common = max_int(common, width);
    }
    return common;
}

bool console_set_font(struct machine *machine, uint32_t address, struct problem *problem)
{
    enum { WIDEST_CELL = 64, TALLEST_CELL = 128 };
    struct font font = font_at(machine, address);
    int width = cell_width(&font);
    if (!width)
        return refuse(problem, "the console needs a font whose characters all have one width");
    if (width > WIDEST_CELL || font.height > TALLEST_CELL)
        return refuse(problem, "the console's cells are at most %dx%d, and this font's are %dx%d",
                      WIDEST_CELL, TALLEST_CELL, width, font.height);
    machine->console.font = address;
    vt52_set_font(&machine->console.vt52, &font, width);
    return true;
}

bool machine_boot(struct machine *machine, struct mode mode, struct problem *problem)
{
    struct screen *screen = &machine->screen;
    if (mode_bytes(mode) > mode_bytes(screen->mode) &&
        !budget_allows_mode(&machine->budget, mode, problem))
        return false;
    if (!screen_resize(screen, mode))
        return refuse(problem, "out of memory for a screen of %zu bytes", mode_bytes(mode));
    colour_boot_palette(screen->palette, mode.planes);
    if (mode.planes == TRUE_COLOUR)
        screen_paint(screen, screen->palette[0]);
    machine->damage = (struct damage){1, {screen_box(screen)}};
    machine->boots++;
    machine->has_news = true;
    pointer_reset(&machine->pointer, screen);

    machine->console =
        (struct console){.font = machine_system_font(machine), .period = BOOT_PERIOD};
    struct font font = font_at(machine, machine->console.font);
    vt52_reset(&machine->console.vt52, screen, &machine->damage, &font, cell_width(&font));
    FOR_EACH(struct session, session, machine->sessions)
        session_follow_mode(session);
    return true;
}

bool machine_init(struct machine *machine, struct mode mode, struct problem *problem)
{
    *machine = (struct machine){.native = mode};
    return machine_boot(machine, mode, problem);
}

void machine_free(struct machine *machine)
{
    screen_free(&machine->screen);
    fonts_free(&machine->fonts);
    free(machine->matcher);
    machine->matcher = NULL;
}

void machine_font_moved(struct machine *machine, uint32_t old_address, uint32_t new_address)
{
    uint32_t fallback = machine_system_font(machine),
             address = new_address ? new_address : fallback;
    struct problem unfit;
    if (machine->console.font == old_address && !console_set_font(machine, address, &unfit))
        console_set_font(machine, fallback, &unfit);
    FOR_EACH(struct session, session, machine->sessions)
        if (session_address(session, LINEA_CUR_FONT) == old_address)
            session_use_font(session, address);
}

int machine_vdi_pixel(int planes, int index)
{
    static const uint8_t pixels[16] = {0, 15, 1, 2, 4, 6, 3, 5, 7, 8, 9, 10, 12, 14, 11, 13};
    if (index < 0 || index >= colours_in(planes))
        index = 1;
    return index < 16 ? pixels[index] : index;
}

struct box console_lit_cursor(const struct machine *machine)
{
    const struct console *console = &machine->console;
    bool dark = console->period && (machine->clock - console->blink_start) / console->period % 2;
    return console->vt52.cursor_on && !dark ? vt52_cursor_box(&console->vt52) : no_box;
}

int console_blink_countdown(const struct machine *machine)
{
    const struct console *console = &machine->console;
    if (!console->vt52.cursor_on || !console->period)
        return 0;
    return console->period - (int)((machine->clock - console->blink_start) % console->period);
}
