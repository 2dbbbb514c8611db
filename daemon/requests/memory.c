#include "daemon/requests/memory.h"

#include "daemon/machine/client_ram.h"
#include "daemon/machine/system_fonts.h"
#include "daemon/machine/table.h"

#include <inttypes.h>

/* The only region that could hold the address. */
static void find_region(struct session *session, uint32_t address, struct region *region)
{
    const struct machine *machine = session->machine;
    if (address >= LINEA_SCREEN)
        *region =
            (struct region){"the screen", LINEA_SCREEN, (uint32_t)mode_bytes(machine->screen.mode),
                            machine->screen.form.base, true};
    else if (address >= LINEA_LOADED_FONTS)
        *region = (struct region){"the loaded fonts", LINEA_LOADED_FONTS,
                                  machine->fonts.memory ? LINEA_LOADED_FONTS_SIZE : 0,
                                  machine->fonts.memory, false};
    else if (address >= LINEA_RAM)
        *region = (struct region){"RAM", LINEA_RAM, LINEA_RAM_SIZE, ram_bytes(session), true};
    else if (address >= ARRAYS_ADDRESS)
        *region = (struct region){"the default arrays", ARRAYS_ADDRESS, ARRAYS_SIZE,
                                  session->arrays, true};
    else if (address >= SYSTEM_ADDRESS)
        *region = (struct region){"the system fonts", SYSTEM_ADDRESS, SYSTEM_SIZE, system_memory(),
                                  false};
    else
        *region = (struct region){"the variable table", TABLE_ADDRESS - TABLE_BELOW, TABLE_SIZE,
                                  table_image(session), false};
}

bool memory_region(struct call *call, uint32_t address, enum access access, const char *what,
                   struct region *region)
{
    find_region(call->session, address, region);
    region->access = access;
    if (address - region->address >= region->size)
        return refuse_call(call,
                           "%s points to 0x%" PRIx32 ", where there is no memory; RAM is 0x%x to "
                           "0x%x, and the screen 0x%x to 0x%zx",
                           what, address, LINEA_RAM, LINEA_RAM + LINEA_RAM_SIZE - 1, LINEA_SCREEN,
                           LINEA_SCREEN + mode_bytes(call_machine(call)->screen.mode) - 1);
    if (access == WRITING && !region->writable)
        return refuse_call(call,
                           "%s points to 0x%" PRIx32 " in %s, which is read-only; RAM starts "
                           "at 0x%x",
                           what, address, region->name, LINEA_RAM);
    return region->bytes || refuse_call(call, "out of memory");
}

bool region_commit(struct call *call, const struct region *region, uint32_t address,
                   struct extent extent)
{
    int64_t offset = (int64_t)address - LINEA_RAM;
    return region->address != LINEA_RAM || region->access == READING ||
           ram_commit(call->session, offset + extent.low, offset + extent.high, &call->problem);
}

uint8_t *region_bytes(struct call *call, const struct region *region, uint32_t address,
                      struct extent extent, const char *what)
{
    int64_t offset = address - region->address;
    int64_t before = -(offset + extent.low), after = offset + extent.high - region->size;
    if (before <= 0 && after <= 0)
        return region_commit(call, region, address, extent) ? region->bytes + offset : NULL;
    problem_set(&call->problem,
                "%s at 0x%" PRIx32 " runs %" PRId64 " bytes past the %s of %s, 0x%" PRIx32
                " to 0x%" PRIx32,
                what, address, after > 0 ? after : before, after > 0 ? "end" : "start",
                region->name, region->address, region->address + region->size - 1);
    return NULL;
}

uint8_t *memory_extent(struct call *call, uint32_t address, struct extent extent,
                       enum access access, const char *what)
{
    struct region region;
    if (!memory_region(call, address, access, what, &region))
        return NULL;
    return region_bytes(call, &region, address, extent, what);
}

bool memory_font(struct call *call, uint32_t address, const char *what, struct font_parts *parts)
{
    const uint8_t *header = memory_at(call, address, FONT_HEADER_SIZE, READING, what);
    if (!header || !font_check_header(header, &call->problem))
        return false;
    parts->header = header;
    parts->offsets = memory_at(call, get32(header + FONT_OFFSET_TABLE), font_offsets_size(header),
                               READING, "the font's offset table");
    parts->form = memory_at(call, get32(header + FONT_FORM), font_form_size(header), READING,
                            "the font's form");
    return parts->offsets && parts->form;
}

void memory_written(struct machine *machine, uint32_t address, struct extent extent)
{
    const struct screen *screen = &machine->screen;
    int64_t size = (int64_t)mode_bytes(screen->mode), offset = (int64_t)address - LINEA_SCREEN;
    int64_t low = offset + extent.low, high = offset + extent.high;
    if (high <= 0 || low >= size || low >= high)
        return;
    int first = low < 0 ? 0 : (int)low, last = (int)(high > size ? size : high) - 1;
    int pitch = (int)screen->form.pitch, group = 2 * screen->mode.planes;
    struct box box = {0, first / pitch, screen->mode.width - 1, last / pitch};
    if (box.top == box.bottom) {
        box.left = first % pitch / group * 16;
        box.right = min_int(box.right, last % pitch / group * 16 + 15);
    }
    damage_add(&machine->damage, box);
}
