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

static bool run_with_fields(struct call *call, call_handler *handler)
{
    const struct request *request = call->request;
    struct transaction transaction;
    bool done = true;
    transaction_begin(&transaction, call);
    for (size_t i = 0; done && i < request->assignment_count; i++)
        done = variable_assign(&transaction, &request->assignments[i]);
    return transaction_end(&transaction, done && run_handler(call, handler));
}

static bool run_first_part(struct call *call, call_handler *handler)
{
    struct paused *paused = &call->session->paused;
    buffer_truncate(&call->answer, 0);
    bool done = call->request->assignment_count ? run_with_fields(call, handler)
                                                : run_handler(call, handler);
    if (!done)
        call->progress = 0;
    if (call->progress) {
        paused->boots = call_machine(call)->boots;
        paused->fonts_revision = call_machine(call)->fonts.revision;
        paused->draws_on_screen = call_address(call, LINEA_LOGBASE) >= LINEA_SCREEN;
    } else if (paused->state || paused->scratch || paused->polygon) {
        session_forget_paused(call->session);
    }
    return done;
}

/* These find their form anew for each part, through variables that a change of mode resets. */
static bool draws_through_logbase(enum opcode opcode)
{
    bool is_shape = opcode >= OP_CLEAR && opcode <= OP_TEXT && opcode != OP_COPY;
    return is_shape || opcode == OP_A00F || opcode == OP_IMAGE;
}

/* A new mode has wiped the screen, so what was being drawn there needs no finishing. */
static bool stop_drawing(struct call *call)
{
    if (call->session->paused.draws_on_screen)
        return call_end_part(call, true);
    return refuse_call(call, "another client set the mode while a form in RAM was being drawn");
}

static bool run_later_part(struct call *call, call_handler *handler)
{
    bool lost_its_form = call_lost_its_screen(call) && draws_through_logbase(call->request->opcode);
    bool done = run_handler(call, lost_its_form ? stop_drawing : handler);
    if (!done)
        call_give_up(call);
    else if (!call->progress)
        session_forget_paused(call->session);
    return done;
}

bool call_run(struct call *call, call_handler *handler)
{
    call->answer_kind = REPLY_OK;
    return call->progress ? run_later_part(call, handler) : run_first_part(call, handler);
}

void call_give_up(struct call *call)
{
    transaction_undo_paused(call->session);
    session_forget_paused(call->session);
    call->progress = 0;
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
