/* The requests `loadfont` and `dropfont`. */
#include "daemon/requests/handlers.h"
#include "daemon/requests/memory.h"

bool handle_loadfont(struct call *call)
{
    struct machine *machine = call_machine(call);
    struct slice name = call_text(call, 4);
    uint32_t old_address = fonts_find(&machine->fonts, name);
    struct font_parts parts;
    if (!memory_font(call, get32(call->request->data), "the font's header", &parts))
        return false;
    if (font_form_size(parts.header) > LINEA_RAM_SIZE)
        return refuse_call(call, "a font's form is at most %d bytes", LINEA_RAM_SIZE);
    if (!fonts_install(&machine->fonts, name, parts, &call->problem))
        return false;
    if (old_address)
        machine_font_moved(machine, old_address, fonts_find(&machine->fonts, name));
    return true;
}

bool handle_dropfont(struct call *call)
{
    struct machine *machine = call_machine(call);
    uint32_t address = fonts_find(&machine->fonts, call_text(call, 0));
    if (!fonts_remove(&machine->fonts, call_text(call, 0), &call->problem))
        return false;
    machine_font_moved(machine, address, 0);
    return true;
}
