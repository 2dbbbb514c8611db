/* $A00F, the query for its spans, and the whole shape `fill`. */
#include "daemon/draw/flood.h"
#include "daemon/requests/canvas.h"
#include "daemon/requests/handlers.h"

enum { SAME_COLOUR = -1 };

/* `boundary` is SAME_COLOUR or any other negative number, or else a VDI colour index. False if the
 * region is empty. */
static bool plan_flood(struct flood *flood, const struct canvas *canvas, struct box clip,
                       const uint8_t *seed, int boundary)
{
    const struct form *form = &canvas->form;
    int colours = colours_in(form->planes);
    *flood = (struct flood){*form, clip, word_at(seed, 0), word_at(seed, 1), 0, boundary >= 0};
    if (!box_has(clip, flood->x, flood->y) || boundary >= colours)
        return false;
    flood->colour = boundary < 0
                        ? form_pixel(form, flood->x, flood->y)
                        : (unsigned)canvas_value(canvas, machine_vdi_pixel(form->planes, boundary));
    return true;
}

static void paint_span(void *context, int y, int x1, int x2)
{
    fill_box(context, (struct box){x1, y, x2, y});
}

static bool paint_flood(struct call *call, struct painter *painter, const struct flood *flood)
{
    if (!flood_visit(flood, paint_span, &painter->brush))
        return refuse_call(call, "out of memory");
    return painter_flush(painter);
}

/* Reads the arguments of $A00F, which uses the clip rectangle whatever CLIP says. */
static bool read_flood(struct call *call, const struct canvas *canvas, struct flood *flood,
                       bool *has_region)
{
    const uint8_t *seed = memory_via(call, LINEA_PTSIN, 4);
    const uint8_t *boundary = seed ? memory_via(call, LINEA_INTIN, 2) : NULL;
    if (!boundary)
        return false;
    struct box clip = box_meet(canvas->bounds, session_clip(call->session));
    *has_region = plan_flood(flood, canvas, clip, seed, word_at(boundary, 0));
    return true;
}

bool handle_seed_fill(struct call *call)
{
    struct painter painter;
    struct flood flood;
    bool has_region;
    const uint8_t *work = memory_via(call, LINEA_CUR_WORK, WORK_FILL_COLOUR + 2);
    if (!work || !painter_open(call, &painter, PAINT_PATTERNED) ||
        !read_flood(call, &painter.canvas, &flood, &has_region))
        return false;
    if (!has_region)
        return true;
    int colour = get16(work + WORK_FILL_COLOUR);
    const struct canvas *canvas = &painter.canvas;
    struct variables *own = &call->session->own;
    uint32_t exact = colour == own->fill_index ? own->exact[OWN_FILL] : 0;
    int value = screen_pixel_value(&canvas->machine->screen, canvas->form.planes, colour, exact);
    struct ink ink = ink_of_mode(call_word(call, LINEA_WMODE), value, canvas_value(canvas, 0));
    painter.brush.rop = rop_of(&ink, painter.brush.depth);
    if (!paint_flood(call, &painter, &flood))
        return false;
    session_set_word(call->session, LINEA_LSTLIN, 0);
    for (int plane = 0; plane < 4; plane++)
        session_set_word(call->session, LINEA_COLBIT0 + plane, colour & 1 << plane);
    own->upper_ink = colour & 0xf0;
    own->exact[OWN_INK] = exact;
    return true;
}

enum { SPAN_BYTES = 6 };

static void list_span(void *context, int y, int x1, int x2)
{
    struct buffer *answer = context;
    bool is_over = buffer_length(answer) > (size_t)LIMIT_SPANS * SPAN_BYTES;
    uint8_t *span = is_over ? NULL : buffer_extend(answer, SPAN_BYTES);
    if (!span)
        return;
    put16(span, (uint32_t)y);
    put16(span + 2, (uint32_t)x1);
    put16(span + 4, (uint32_t)x2);
}

bool handle_spans(struct call *call)
{
    struct canvas canvas;
    struct flood flood;
    bool has_region;
    if (!canvas_open(call, &canvas) || !read_flood(call, &canvas, &flood, &has_region))
        return false;
    call->answer_kind = REPLY_WORDS;
    if (has_region && !flood_visit(&flood, list_span, &call->answer))
        return refuse_call(call, "out of memory");
    return buffer_length(&call->answer) <= (size_t)LIMIT_SPANS * SPAN_BYTES ||
           refuse_call(call, "the region has too many spans: the limit is %d", LIMIT_SPANS);
}

bool handle_fill(struct call *call)
{
    struct painter painter;
    struct flood flood;
    if (!painter_open(call, &painter, PAINT_CLIPPED | PAINT_PATTERNED))
        return false;
    return !plan_flood(&flood, &painter.canvas, painter.brush.clip, call->request->data,
                       SAME_COLOUR) ||
           paint_flood(call, &painter, &flood);
}
