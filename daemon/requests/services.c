/* The requests that draw no shape: variables, memory, mode, palette and fonts. */
#include "daemon/machine/system_fonts.h"
#include "daemon/machine/table.h"
#include "daemon/requests/handlers.h"
#include "daemon/requests/memory.h"
#include "daemon/requests/variables.h"

#include <string.h>

bool handle_set(struct call *call)
{
    (void)call;
    return true;
}

static void answer_field(struct call *call, enum linea_field id)
{
    uint8_t bytes[LARGEST_FIELD];
    struct assignment value = {(uint8_t)id, VALUE_ARRAY, (int32_t)field_size(&fields[id]), bytes};
    if (id == LINEA_FONT) {
        const char *name =
            fonts_name_at(&call_machine(call)->fonts, call_address(call, LINEA_CUR_FONT));
        name = name ? name : "?";
        value = (struct assignment){LINEA_FONT, VALUE_NAME, (int32_t)strlen(name),
                                    (const uint8_t *)name};
    } else {
        table_read(call->session, id, bytes);
        if (fields[id].elements == 1)
            value = (struct assignment){.field = (uint8_t)id,
                                        .number = element_value(&fields[id], bytes)};
    }
    call->answer_kind = REPLY_FIELDS;
    assignment_add(&call->answer, &value);
}

bool handle_init(struct call *call)
{
    static const struct {
        enum linea_field field;
        uint32_t address;
    } results[] = {{LINEA_D0, TABLE_ADDRESS},
                   {LINEA_A0, TABLE_ADDRESS},
                   {LINEA_A1, SYSTEM_FONT_LIST},
                   {LINEA_A2, SYSTEM_OPCODE_LIST}};
    for (size_t i = 0; i < COUNT_OF(results); i++) {
        session_set_address(call->session, results[i].field, results[i].address);
        answer_field(call, results[i].field);
    }
    return true;
}

bool handle_get(struct call *call)
{
    for (size_t i = 0; i < call->request->length; i++)
        answer_field(call, call->request->data[i]);
    return true;
}

bool handle_peek(struct call *call)
{
    uint32_t address = get32(call->request->data), length = get32(call->request->data + 4);
    if (length > LIMIT_PEEK)
        return refuse_call(call, "a peek of %d bytes does not fit: the limit is %d", (int)length,
                           LIMIT_PEEK);
    const uint8_t *bytes = memory_at(call, address, length, READING, "peek");
    if (!bytes)
        return false;
    call->answer_kind = REPLY_BYTES;
    buffer_add(&call->answer, bytes, length);
    return true;
}

bool handle_poke(struct call *call)
{
    uint32_t address = get32(call->request->data);
    const uint8_t *bytes = call->request->data + 4;
    size_t length = call->request->length - 4;
    if (in_table(address))
        return variables_poke(call, address, bytes, length);
    uint8_t *place = memory_at(call, address, length, WRITING, "poke");
    if (!place)
        return false;
    memcpy(place, bytes, length);
    memory_written(call_machine(call), address, (struct extent){0, (int64_t)length});
    return true;
}

bool handle_mode(struct call *call)
{
    struct machine *machine = call_machine(call);
    struct mode mode;
    return mode_parse(call_text(call, 0), machine->native, &mode, &call->problem) &&
           machine_boot(machine, mode, &call->problem);
}

bool handle_palette(struct call *call)
{
    struct machine *machine = call_machine(call);
    struct screen *screen = &machine->screen;
    int colours = screen_colours(screen);
    if (!call->request->length) {
        uint8_t *out = buffer_extend(&call->answer, 3 * (size_t)colours);
        for (int i = 0; out && i < colours; i++)
            put_rgb(out + 3 * i, screen->palette[i]);
        call->answer_kind = REPLY_COLOURS;
        return true;
    }
    int first = call_argument(call, 0), count = (int)(call->request->length / 3);
    if (first < 0 || first + count > colours)
        return refuse_call(call, "palette entry %d does not fit: this mode has 0 to %d",
                           first < 0 ? first : max_int(first, colours), colours - 1);
    for (int i = 0; i < count; i++)
        screen->palette[first + i] = get_rgb(call->request->data + 2 + 3 * i);
    damage_add(&machine->damage, screen_box(screen));
    return true;
}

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
