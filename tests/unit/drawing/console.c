/* The VT52 takes short cuts through long output. Given a byte at a time it can take none, and that
 * way is the one that the TOS cases check. */
#include "tests/unit/drawing/cases.h"

#include <string.h>

static size_t random_output(uint8_t *bytes, size_t room)
{
    static const char letters[] = "ABCDEHIJKLMYbcdjklopqvvvw", controls[] = "\r\n\n\v\f\t\b\a";
    int line_length = between(2, 120), escape_gap = one_in(2) ? 2000 : between(5, 100);
    size_t length = (size_t)between(1, (int)room - 2), i = 0;
    while (i < length) {
        if (one_in(escape_gap)) {
            bytes[i++] = '\033';
            bytes[i++] = (uint8_t)letters[between(0, sizeof letters - 2)];
        } else if (one_in(line_length)) {
            bytes[i++] = (uint8_t)controls[between(0, sizeof controls - 2)];
        } else {
            bytes[i++] = (uint8_t)between(' ', 255);
        }
    }
    return i;
}

void case_console(void)
{
    struct machine *machine = rig_machine();
    struct vt52 *vt52 = &machine->console.vt52, slow = *vt52;
    struct screen screen = {0};
    struct damage unused = {0};
    if (!screen_resize(&screen, machine->screen.mode))
        fail("out of memory");
    memcpy(screen.palette, machine->screen.palette, sizeof screen.palette);
    size_t size = mode_bytes(screen.mode);
    memcpy(screen.form.base, machine->screen.form.base, size);
    slow.screen = &screen;
    slow.damage = &unused;

    uint8_t bytes[450];
    size_t length = random_output(bytes, sizeof bytes);
    struct buffer hex = {0};
    for (size_t i = 0; i < length; i++) {
        vt52_write(&slow, bytes + i, 1);
        buffer_printf(&hex, "%02x", bytes[i]);
    }
    expect_screen(screen.form.base);
    request("conout %s", buffer_string(&hex));
    if (vt52->x != slow.x || vt52->y != slow.y)
        fail("the cursor is at %d,%d, not %d,%d", vt52->x, vt52->y, slow.x, slow.y);
    buffer_free(&hex);
    screen_free(&screen);
}
