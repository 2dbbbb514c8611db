#include "daemon/server/dispatch.h"

#include "daemon/server/events.h"
#include "daemon/server/stage.h"
#include "protocol/lexer.h"

static bool handle_display(struct call *call)
{
    const struct server_owner *owner = &connection_of(call)->server->owner;
    struct slice word = call_text(call, 0);
    if (!slice_is(word, "on") && !slice_is(word, "off"))
        return refuse_call(call, "display takes off or on, not %.*s", SLICE(word));
    owner->set_power(owner->context, slice_is(word, "on"));
    return true;
}

static bool handle_info(struct call *call)
{
    const struct server *server = connection_of(call)->server;
    const struct output *output = server->display.output;
    const struct machine *machine = &server->machine;
    struct mode mode = machine->screen.mode;
    struct buffer *out = &call->answer;
    int st_number = mode_st_number(mode);
    buffer_printf(out, "VERSION=%s MODE=%dx%dx%d", LINEA_VERSION, mode.width, mode.height,
                  mode.planes);
    if (st_number != NOT_ST)
        buffer_printf(out, " ST_MODE=%s", st_mode_names[st_number]);
    buffer_printf(out, " OUTPUT=%s", output ? output->kind : "headless");
    if (output) {
        buffer_add_text(out, " DEVICE=");
        add_quoted(out, slice_of(output->name));
        buffer_printf(out, " RESOLUTION=%dx%d", output->width, output->height);
    }
    buffer_printf(out, " NATIVE=%dx%d DISPLAY=%s CLIENTS=%d", machine->native.width,
                  machine->native.height, server->display.off ? "off" : "on",
                  server->connection_count);
    buffer_printf(out, " POINTER=%s", pointer_is_visible(&machine->pointer) ? "shown" : "hidden");
    server->owner.describe(server->owner.context, out);
    for (int i = 0; i < machine->fonts.count; i++)
        buffer_printf(out, " FONT=%s", machine->fonts.loaded[i].name);
    call->answer_kind = REPLY_TEXT;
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
