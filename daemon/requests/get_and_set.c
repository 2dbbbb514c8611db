/* $A000, and the requests `set` and `get`. */
#include "daemon/machine/system_fonts.h"
#include "daemon/machine/table.h"
#include "daemon/requests/handlers.h"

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
