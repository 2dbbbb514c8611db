/* $A00F, the query for its spans, and the whole shape `fill`. */
#include "daemon/draw/flood.h"
#include "daemon/requests/canvas.h"
#include "daemon/requests/handlers.h"

enum { SAME_COLOUR = -1 };

/* `boundary` is SAME_COLOUR or any other negative number, or else a VDI colour index. Leaves no
 * search if the region is empty. */
static bool start_search(struct call *call, const struct canvas *canvas, struct box clip,
                         const uint8_t *seed, int boundary)
{
    const struct form *form = &canvas->form;
    struct flood flood = {*form, clip, word_at(seed, 0), word_at(seed, 1), 0, boundary >= 0};
    if (!box_has(clip, flood.x, flood.y) || boundary >= colours_in(form->planes))
        return true;
    flood.colour = boundary < 0
                       ? form_pixel(form, flood.x, flood.y)
                       : (unsigned)canvas_value(canvas, machine_vdi_pixel(form->planes, boundary));
    call->session->paused.state = flood_start(&flood);
    return call->session->paused.state || refuse_call(call, "out of memory");
}

/* From the arguments of $A00F, which uses the clip rectangle whatever CLIP says. */
static bool start_seed_search(struct call *call, const struct canvas *canvas)
{
    const uint8_t *seed = memory_via(call, LINEA_PTSIN, 4);
    const uint8_t *boundary = seed ? memory_via(call, LINEA_INTIN, 2) : NULL;
    struct box clip = box_meet(canvas->bounds, session_clip(call->session));
    return boundary && start_search(call, canvas, clip, seed, word_at(boundary, 0));
}

static void visit_part(struct call *call, span_visitor *visit, void *context)
{
    struct paused *paused = &call->session->paused;
    struct search *search = paused->state;
    call_end_part(call, !search || flood_continue(search, visit, context));
    if (call->progress && flood_bytes(search) > paused->bytes)
        paused->bytes = flood_bytes(search); /* pages that were written stay */
}

static void paint_span(void *context, int y, int x1, int x2)
{
    fill_box(context, (struct box){x1, y, x2, y});
}

/* TOS leaves the fill colour as the ink. */
static void adopt_fill_colour(struct session *session, int colour)
{
    struct variables *own = &session->own;
    session_set_word(session, LINEA_LSTLIN, 0);
    for (int plane = 0; plane < 4; plane++)
        session_set_word(session, LINEA_COLBIT0 + plane, colour & 1 << plane);
    own->upper_ink = colour & 0xf0;
    own->exact[OWN_INK] = colour == own->fill_index ? own->exact[OWN_FILL] : 0;
}

static bool start_seed_fill(struct call *call)
{
    struct painter painter;
    const uint8_t *work = memory_via(call, LINEA_CUR_WORK, WORK_FILL_COLOUR + 2);
    if (!work || !painter_open(call, &painter, PAINT_PATTERNED) ||
        !start_seed_search(call, &painter.canvas))
        return false;
    if (call->session->paused.state)
        adopt_fill_colour(call->session, get16(work + WORK_FILL_COLOUR));
    return true;
}

bool handle_seed_fill(struct call *call)
{
    struct painter painter;
    if ((!call->progress && !start_seed_fill(call)) ||
        !painter_open(call, &painter, PAINT_PATTERNED))
        return false;
    visit_part(call, paint_span, &painter.brush);
    return painter_flush(&painter);
}

bool handle_fill(struct call *call)
{
    struct painter painter;
    if (!painter_open(call, &painter, PAINT_CLIPPED | PAINT_PATTERNED))
        return false;
    if (!call->progress &&
        !start_search(call, &painter.canvas, painter.brush.clip, call->request->data, SAME_COLOUR))
        return false;
    visit_part(call, paint_span, &painter.brush);
    return painter_flush(&painter);
}

enum { SPAN_BYTES = 6 };

static void list_span(void *context, int y, int x1, int x2)
{
    uint8_t *span = buffer_extend(context, SPAN_BYTES);
    if (!span)
        return;
    put16(span, (uint32_t)y);
    put16(span + 2, (uint32_t)x1);
    put16(span + 4, (uint32_t)x2);
}

bool handle_spans(struct call *call)
{
    struct canvas canvas;
    if (call_lost_its_screen(call))
        return refuse_call(call, "another client set the mode while the spans were being found");
    if (!call->progress && (!canvas_open(call, &canvas) || !start_seed_search(call, &canvas)))
        return false;
    call->answer_kind = REPLY_WORDS;
    visit_part(call, list_span, &call->answer);
    return buffer_length(&call->answer) <= (size_t)LIMIT_SPANS * SPAN_BYTES ||
           refuse_call(call, "the region has too many spans: the limit is %d", LIMIT_SPANS);
}
