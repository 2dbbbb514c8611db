/* The whole shapes that are made of lines and fills. */
#include "daemon/draw/polygon.h"
#include "daemon/requests/canvas.h"
#include "daemon/requests/handlers.h"
#include "daemon/requests/stencil.h"

/* Up to this many items each mark their own damage, so that far-apart ones stay cheap to show. */
enum { FEW_ITEMS = 8 };

enum { POINT_BYTES = 4 };

/* Touching this much of the form takes a fraction of a millisecond. */
enum { BATCH_BYTES = 1 << 21 };

/* The next part of a list. */
struct batch {
    const uint8_t *data;
    size_t count;
    bool few;
};

/* Takes as many of `total` items as make a batch, if each may touch `item_bytes` of the form. */
static struct batch next_batch(struct call *call, size_t total, size_t item_size, size_t item_bytes)
{
    size_t first = call->progress, count = min_size(total - first, 1 + BATCH_BYTES / item_bytes);
    call->progress = first + count < total ? first + count : 0;
    return (struct batch){call->request->data + first * item_size, count, total <= FEW_ITEMS};
}

bool handle_clear(struct call *call)
{
    struct painter painter;
    if (!canvas_open(call, &painter.canvas))
        return false;
    int index = max_int(call_word(call, LINEA_PAPER), 0);
    struct ink paper = ink_of_colours(canvas_own_value(call, &painter.canvas, OWN_PAPER, index), 0);
    brush_init(&painter.brush, &painter.canvas.form, canvas_clipped(call, &painter.canvas), &paper);
    fill_box(&painter.brush, painter.brush.clip);
    return painter_flush(&painter);
}

bool handle_pixel(struct call *call)
{
    struct painter painter;
    if (!painter_open(call, &painter, PAINT_CLIPPED))
        return false;
    struct batch batch = next_batch(call, call->request->length / 4, 4, 2UL * CHUNK_BYTES);
    size_t together = batch.few ? 1 : batch.count;
    for (size_t i = 0; i < batch.count; i += together) {
        draw_points(&painter.brush, batch.data + 4 * i, together);
        painter_flush(&painter);
    }
    return true;
}

/* Draws the next batch of the request's lines, which are `step` bytes apart. */
static void draw_batch(struct call *call, struct painter *painter, size_t total, size_t step,
                       bool shorten)
{
    int longest = max_int(box_width(painter->canvas.bounds), box_height(painter->canvas.bounds));
    struct batch batch = next_batch(call, total, step, (size_t)longest * CHUNK_BYTES);
    uint16_t style = (uint16_t)call_word(call, LINEA_LNMASK);
    size_t together = batch.few ? 1 : batch.count;
    for (size_t i = 0; i < batch.count; i += together) {
        style = draw_lines(&painter->brush, batch.data + step * i, together, step, style, shorten);
        painter_flush(painter);
    }
    session_set_word(call->session, LINEA_LNMASK, style);
}

/* Only the last of the lines is shortened, as only it ends at no joint. */
static bool invert_joined_lines(struct call *call, struct painter *painter, size_t total)
{
    struct box *drawn = call_state(call, sizeof *drawn);
    if (!drawn || !stencil_cover(call, &painter->canvas, drawn))
        return false;
    if (!call->progress)
        *drawn = no_box;
    struct ink ink = stencil_ink();
    brush_init(&painter->brush, &painter->canvas.form, painter->brush.clip, &ink);
    draw_batch(call, painter, total - 1, POINT_BYTES, false);
    if (call->progress)
        return true;
    uint16_t style =
        draw_lines(&painter->brush, call->request->data + (total - 1) * POINT_BYTES, 1, POINT_BYTES,
                   (uint16_t)call_word(call, LINEA_LNMASK), line_is_shortened(call));
    session_set_word(call->session, LINEA_LNMASK, style);
    return painter_flush(painter) && stencil_apply(call, &painter->canvas);
}

bool handle_line(struct call *call)
{
    struct painter painter;
    if (!painter_open(call, &painter, PAINT_CLIPPED))
        return false;
    bool joined = call->request->opcode == OP_LINE;
    size_t step = joined ? POINT_BYTES : 2 * POINT_BYTES;
    size_t total = call->request->length / step - joined;
    if (joined && total > 1 && call_word(call, LINEA_WMODE) == MODE_XOR)
        return invert_joined_lines(call, &painter, total);
    draw_batch(call, &painter, total, step, line_is_shortened(call));
    return true;
}

bool handle_rect(struct call *call)
{
    struct painter painter;
    if (!painter_open(call, &painter, PAINT_CLIPPED | PAINT_PATTERNED))
        return false;
    size_t total = call->request->length / 8, done = call->progress;
    for (int bytes = 0; done < total && bytes < BATCH_BYTES; done++) {
        const uint8_t *at = call->request->data + 8 * done;
        struct box box = box_meet(painter.brush.clip, box_between(word_at(at, 0), word_at(at, 1),
                                                                  word_at(at, 2), word_at(at, 3)));
        if (box_is_empty(box))
            continue;
        fill_box(&painter.brush, box);
        bytes +=
            (box_width(box) * painter.canvas.form.planes / 8 + 4 * CHUNK_BYTES) * box_height(box);
        if (total <= FEW_ITEMS)
            painter_flush(&painter);
    }
    call->progress = done < total ? done : 0;
    return painter_flush(&painter);
}

bool handle_polygon(struct call *call)
{
    size_t count = call->request->length / 4;
    struct painter painter;
    if (count > LIMIT_VERTICES)
        return refuse_call(call, "a polygon of %zu vertices is too large: the limit is %d", count,
                           LIMIT_VERTICES);
    if (!painter_open(call, &painter, PAINT_CLIPPED | PAINT_PATTERNED))
        return false;
    struct outline outline = {call->request->data, (int)count, true};
    int row = (int)call->progress;
    if (!fill_polygon(&painter.brush, &outline, &row, INT16_MAX, &call->session->paused.polygon))
        return refuse_call(call, "out of memory");
    call->progress = row == POLYGON_DONE ? 0 : (size_t)row;
    return painter_flush(&painter);
}

bool handle_circle(struct call *call)
{
    bool filled = call->request->opcode == OP_DISC;
    int radius = call_argument(call, 2);
    struct painter painter;
    if (radius < 0)
        return refuse_call(call, "a radius is 0 or more, not %d", radius);
    if (!painter_open(call, &painter, PAINT_CLIPPED | (filled ? PAINT_PATTERNED : 0)))
        return false;
    draw_circle(&painter.brush, call_argument(call, 0), call_argument(call, 1), radius, filled);
    return painter_flush(&painter);
}
