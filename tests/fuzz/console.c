/* Bytes to the VT52, both raw and through the console's filter. The first picks the screen, and the
 * second how the rest is split. */
#include "client/console/filter.h"
#include "daemon/machine/machine.h"
#include "daemon/machine/system_fonts.h"
#include "tests/fuzz/fuzz.h"

static void write_checked(struct machine *machine, const uint8_t *bytes, size_t size)
{
    struct vt52 *vt52 = &machine->console.vt52;
    struct box screen = screen_box(&machine->screen);
    machine->damage.count = 0;
    vt52_write(vt52, bytes, size);
    require(box_has(box_at(0, 0, vt52->columns, vt52->rows), vt52->x, vt52->y),
            "the cursor stays in a cell");
    require(!machine->damage.count || box_holds(screen, damage_bounds(&machine->damage)),
            "damage lies on the screen");
}

static void filter_in_pieces(struct machine *machine, const uint8_t *data, size_t size,
                             size_t piece)
{
    struct filter filter;
    struct buffer out = {0};
    filter_init(&filter);
    filter_set_palette(&filter, machine->screen.palette, screen_colours(&machine->screen));
    for (size_t at = 0; at < size; at += piece) {
        buffer_truncate(&out, 0);
        filter_feed(&filter, data + at, min_size(piece, size - at), &out);
        write_checked(machine, buffer_bytes(&out), buffer_length(&out));
        require(!vt52_in_escape(&machine->console.vt52), "the filter passes only whole sequences");
    }
    buffer_free(&out);
    filter_free(&filter);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const struct mode modes[] = {{320, 200, 4}, {640, 200, 2}, {640, 400, 1}, {75, 41, 8},
                                        {3, 3, 1},     {17, 90, 2},   {100, 7, 4},   {64, 48, 1}};
    struct machine machine;
    struct problem problem;
    if (size < 2)
        return -1;
    require(machine_init(&machine, modes[data[0] % COUNT_OF(modes)], &problem), "it boots");
    console_set_font(&machine, system_font_address(data[0] / COUNT_OF(modes) % SYSTEM_FONTS),
                     &problem);
    filter_in_pieces(&machine, data + 2, size - 2, 1 + (size_t)data[1]);
    write_checked(&machine, data + 2, size - 2);
    machine_free(&machine);
    return 0;
}
