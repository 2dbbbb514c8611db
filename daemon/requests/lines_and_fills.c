/* $A001 to $A006. */
#include "daemon/draw/polygon.h"
#include "daemon/requests/canvas.h"
#include "daemon/requests/handlers.h"

bool handle_put_pixel(struct call *call)
{
    const uint8_t *point = memory_via(call, LINEA_PTSIN, 4);
    const uint8_t *colour = point ? memory_via(call, LINEA_INTIN, 2) : NULL;
    struct painter painter;
    if (!colour || !canvas_open(call, &painter.canvas))
        return false;
    struct ink ink = ink_of_mode(MODE_REPLACE, canvas_value(&painter.canvas, get16(colour)), 0);
    brush_init(&painter.brush, &painter.canvas.form, painter.canvas.bounds, &ink);
    draw_points(&painter.brush, point, 1);
    return painter_flush(&painter);
}

bool handle_get_pixel(struct call *call)
{
    const uint8_t *point = memory_via(call, LINEA_PTSIN, 4);
    struct canvas canvas;
    if (!point || !canvas_open(call, &canvas))
        return false;
    int x = word_at(point, 0), y = word_at(point, 1);
    int value = box_has(canvas.bounds, x, y) ? (int)form_pixel(&canvas.form, x, y) : 0;
    session_set_address(call->session, LINEA_D0, (uint32_t)value);
    call->answer_kind = REPLY_FIELDS;
    assignment_add(&call->answer, &(struct assignment){.field = LINEA_D0, .number = value});
    return true;
}

static struct box corners(const struct call *call)
{
    return (struct box){call_word(call, LINEA_X1), call_word(call, LINEA_Y1),
                        call_word(call, LINEA_X2), call_word(call, LINEA_Y2)};
}

bool handle_arbitrary_line(struct call *call)
{
    struct painter painter;
    if (!painter_open(call, &painter, 0))
        return false;
    struct box ends = corners(call);
    struct segment line = {ends.left, ends.top, ends.right, ends.bottom};
    uint16_t style = (uint16_t)call_word(call, LINEA_LNMASK);
    int length = draw_line(&painter.brush, line, style, line_is_shortened(call));
    session_set_word(call->session, LINEA_LNMASK, rotate_left16(style, length));
    if (line_is_shortened(call) && ends.top == ends.bottom && ends.left != ends.right)
        session_set_word(call->session, LINEA_X2, ends.right + (ends.right > ends.left ? -1 : 1));
    return painter_flush(&painter);
}

bool handle_horizontal_line(struct call *call)
{
    struct painter painter;
    if (!painter_open(call, &painter, PAINT_PATTERNED))
        return false;
    struct box box = corners(call);
    box.bottom = box.top;
    fill_box(&painter.brush, box);
    return painter_flush(&painter);
}

bool handle_filled_rect(struct call *call)
{
    struct painter painter;
    if (!painter_open(call, &painter, PAINT_PATTERNED))
        return false;
    struct box box = corners(call);
    if (call_word(call, LINEA_CLIP)) { /* TOS writes each pair back as soon as it has clipped it */
        box = box_meet(box, session_clip(call->session));
        if (box.left > box.right)
            return true;
        session_set_word(call->session, LINEA_X1, box.left);
        session_set_word(call->session, LINEA_X2, box.right);
        if (box.top > box.bottom)
            return true;
        session_set_word(call->session, LINEA_Y1, box.top);
        session_set_word(call->session, LINEA_Y2, box.bottom);
    }
    fill_box(&painter.brush, box);
    return painter_flush(&painter);
}

bool handle_polygon_row(struct call *call)
{
    struct painter painter;
    const uint8_t *contrl = memory_via(call, LINEA_CONTRL, 4);
    if (!contrl || !painter_open(call, &painter, PAINT_PATTERNED | PAINT_CLIPPED))
        return false;
    int count = max_int(word_at(contrl, 1), 0) + 1; /* the list repeats its first vertex */
    const uint8_t *points = memory_via(call, LINEA_PTSIN, 4 * (size_t)count);
    if (!points)
        return false;
    painter.brush.clip.top = painter.canvas.bounds.top; /* TOS clips only sideways here */
    painter.brush.clip.bottom = painter.canvas.bounds.bottom;
    int row = call_word(call, LINEA_Y1);
    struct outline outline = {points, count, false};
    if (!fill_polygon(&painter.brush, &outline, &row, row, &call->session->paused.polygon))
        return refuse_call(call, "out of memory");
    return painter_flush(&painter);
}
