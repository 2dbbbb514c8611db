#include "daemon/requests/handlers.h"
#include "daemon/requests/variables.h"

call_handler *machine_handler(enum opcode opcode)
{
    static call_handler *const handlers[OP_COUNT] = {
        [OP_A000] = call_init,
        [OP_A001] = call_put_pixel,
        [OP_A002] = call_get_pixel,
        [OP_A003] = call_line,
        [OP_A004] = call_horizontal_line,
        [OP_A005] = call_rectangle,
        [OP_A006] = call_polygon_row,
        [OP_A007] = call_bitblt,
        [OP_A008] = call_textblt,
        [OP_A009] = call_show_mouse,
        [OP_A00A] = call_hide_mouse,
        [OP_A00B] = call_transform_mouse,
        [OP_A00C] = call_undraw_sprite,
        [OP_A00D] = call_draw_sprite,
        [OP_A00E] = call_copy_raster,
        [OP_A00F] = call_seed_fill,
        [OP_SET] = do_nothing,
        [OP_SYNC] = do_nothing,
        [OP_GET] = query_fields,
        [OP_POKE] = write_memory,
        [OP_PEEK] = query_memory,
        [OP_MODE] = change_mode,
        [OP_PALETTE] = use_palette,
        [OP_CONOUT] = write_console,
        [OP_PRINT] = write_console,
        [OP_CLEAR] = shape_clear,
        [OP_PIXEL] = shape_pixels,
        [OP_LINE] = shape_lines,
        [OP_SEGMENTS] = shape_lines,
        [OP_RECT] = shape_rects,
        [OP_POLYGON] = shape_polygon,
        [OP_CIRCLE] = shape_circle,
        [OP_DISC] = shape_circle,
        [OP_FILL] = shape_fill,
        [OP_COPY] = shape_copy,
        [OP_TEXT] = shape_text,
        [OP_SPANS] = query_spans,
        [OP_LOADFONT] = load_font,
        [OP_DROPFONT] = drop_font,
    };
    return handlers[opcode];
}

static bool run_handler(struct call *call, call_handler *handler)
{
    return handler(call) && (!call->answer.failed || refuse_call(call, "out of memory"));
}

bool call_run(struct call *call, call_handler *handler)
{
    const struct request *request = call->request;
    bool resumed = call->progress, done = true;
    buffer_truncate(&call->answer, 0);
    call->answer_kind = REPLY_OK;
    if (resumed || !request->assignment_count) {
        done = run_handler(call, handler);
    } else {
        struct transaction transaction;
        transaction_begin(&transaction, call);
        for (size_t i = 0; done && i < request->assignment_count; i++)
            done = variable_assign(&transaction, &request->assignments[i]);
        done = transaction_end(&transaction, done && run_handler(call, handler));
    }
    if (!done)
        call->progress = 0;
    return done;
}
