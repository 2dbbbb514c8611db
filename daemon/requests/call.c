#include "daemon/requests/handlers.h"
#include "daemon/requests/variables.h"

#include <stdlib.h>

call_handler *machine_handler(enum opcode opcode)
{
    static call_handler *const handlers[OP_COUNT] = {
        [OP_A000] = handle_init,
        [OP_A001] = handle_put_pixel,
        [OP_A002] = handle_get_pixel,
        [OP_A003] = handle_arbitrary_line,
        [OP_A004] = handle_horizontal_line,
        [OP_A005] = handle_filled_rect,
        [OP_A006] = handle_polygon_row,
        [OP_A007] = handle_bitblt,
        [OP_A008] = handle_textblt,
        [OP_A009] = handle_show_mouse,
        [OP_A00A] = handle_hide_mouse,
        [OP_A00B] = handle_transform_mouse,
        [OP_A00C] = handle_undraw_sprite,
        [OP_A00D] = handle_draw_sprite,
        [OP_A00E] = handle_copy_raster,
        [OP_A00F] = handle_seed_fill,
        [OP_SET] = handle_set,
        [OP_SYNC] = handle_set,
        [OP_GET] = handle_get,
        [OP_POKE] = handle_poke,
        [OP_PEEK] = handle_peek,
        [OP_MODE] = handle_mode,
        [OP_PALETTE] = handle_palette,
        [OP_CONOUT] = handle_conout,
        [OP_PRINT] = handle_conout,
        [OP_CLEAR] = handle_clear,
        [OP_PIXEL] = handle_pixel,
        [OP_LINE] = handle_line,
        [OP_SEGMENTS] = handle_line,
        [OP_RECT] = handle_rect,
        [OP_POLYGON] = handle_polygon,
        [OP_CIRCLE] = handle_circle,
        [OP_DISC] = handle_circle,
        [OP_FILL] = handle_fill,
        [OP_COPY] = handle_copy,
        [OP_TEXT] = handle_text,
        [OP_SPANS] = handle_spans,
        [OP_LOADFONT] = handle_loadfont,
        [OP_DROPFONT] = handle_dropfont,
        [OP_IMAGE] = handle_image,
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
    struct paused *paused = &call->session->paused;
    if (!resumed) {
        buffer_truncate(&call->answer, 0);
        paused->boots = call_machine(call)->boots;
    }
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
    if (!call->progress && (paused->state || paused->scratch || paused->polygon))
        session_forget_paused(call->session);
    return done;
}

void *call_state(struct call *call, size_t size)
{
    struct paused *paused = &call->session->paused;
    if (!paused->state && !(paused->state = calloc(1, size)))
        problem_set(&call->problem, "out of memory");
    return paused->state;
}

uint8_t *call_scratch(struct call *call, size_t size)
{
    struct paused *paused = &call->session->paused;
    if (!paused->scratch && !(paused->scratch = form_memory_new(size)))
        problem_set(&call->problem, "out of memory");
    paused->bytes = paused->scratch ? size : 0;
    return paused->scratch;
}
