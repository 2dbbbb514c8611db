#include "daemon/server/dispatch.h"

#include "daemon/server/connection.h"
#include "daemon/server/info.h"

static bool handle_display(struct call *call)
{
    const struct server_owner *owner = &connection_of(call)->server->owner;
    struct slice word = call_text(call, 0);
    if (!slice_is(word, "on") && !slice_is(word, "off"))
        return refuse_call(call, "display takes off or on, not %.*s", SLICE(word));
    owner->set_power(owner->context, slice_is(word, "on"));
    return true;
}

call_handler *dispatch_handler(enum opcode opcode)
{
    static call_handler *const handlers[OP_COUNT] = {
        [OP_VSYNC] = handle_vsync,   [OP_BEGIN] = handle_begin,     [OP_END] = handle_end,
        [OP_FRAME] = handle_frame,   [OP_WATCH] = handle_watch,     [OP_UNWATCH] = handle_unwatch,
        [OP_INJECT] = handle_inject, [OP_DISPLAY] = handle_display, [OP_INFO] = handle_info,
    };
    return handlers[opcode] ? handlers[opcode] : machine_handler(opcode);
}
