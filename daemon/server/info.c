#include "daemon/server/info.h"

#include "daemon/server/connection.h"
#include "protocol/lexer.h"

bool handle_info(struct call *call)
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
        if (output->refresh_rate > 0)
            buffer_printf(out, " REFRESH=%g", output->refresh_rate);
    }
    buffer_printf(out, " NATIVE=%dx%d DISPLAY=%s CLIENTS=%d", machine->native.width,
                  machine->native.height, server->display.off ? "off" : "on",
                  server->connection_count);
    buffer_printf(out, " POINTER=%s", pointer_is_visible(&machine->pointer) ? "shown" : "hidden");
    buffer_printf(out, " KEYS=%s", keys_status(connection_of(call)));
    server->owner.describe(server->owner.context, out);
    for (int i = 0; i < machine->fonts.count; i++)
        buffer_printf(out, " FONT=%s", machine->fonts.loaded[i].name);
    call->answer_kind = REPLY_TEXT;
    return true;
}
