/* The requests `peek` and `poke`. */
#include "daemon/requests/handlers.h"
#include "daemon/requests/memory.h"
#include "daemon/requests/variables.h"

#include <string.h>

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
