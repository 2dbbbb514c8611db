/* Spans, boxes, points and circles. */
#include "daemon/draw/brush.h"
#include "daemon/draw/expand.h"

#include <endian.h>

/* What a row needs. The opaque ones do not read the target between its ends. */
enum manner { ANY_LOGIC, OPAQUE, OPAQUE_AND_LONG };

KERNEL void paint_run(uint8_t *at, const struct run *run, struct stroke stroke, enum manner manner)
{
    stroke_apply(at, stroke, run->first_mask);
    if (!run->reach)
        return;
    uint8_t *last = at + run->reach;
    at += CHUNK_BYTES;
    for (; manner == OPAQUE_AND_LONG && at + CHUNK_BYTES < last; at += sizeof(chunk_pair)) {
        chunk_pair both = __builtin_shufflevector(stroke.flip, stroke.flip, 0, 1, 2, 3, 4, 5, 6, 7,
                                                  0, 1, 2, 3, 4, 5, 6, 7);
        memcpy(at, &both, sizeof both);
    }
    for (; at < last; at += CHUNK_BYTES)
        chunk_store(at, manner == ANY_LOGIC ? (chunk_load(at) & ~stroke.clear) ^ stroke.flip
                                            : stroke.flip);
    stroke_apply(last, stroke, run->last_mask);
}

KERNEL void paint_rows(const struct brush *brush, struct box box, bool uniform, enum manner manner)
{
    /* Copies, since a store through a byte pointer would make the compiler load them again. */
    const struct run run = run_of(brush->depth, box.left, box.right);
    const struct form form = brush->form;
    const struct pattern pattern = brush->pattern;
    const struct rop rop = brush->rop;
    struct stroke stroke = rop_stroke(&rop, pattern_chunk(&pattern, box.top, form.planes));
    uint8_t *at = form.base + box.top * form.pitch + run.offset;
    for (int y = box.top; y <= box.bottom; y++, at += form.pitch) {
        if (!uniform)
            stroke = rop_stroke(&rop, pattern_chunk(&pattern, y, form.planes));
        paint_run(at, &run, stroke, manner);
    }
}

/* In true colour a pattern's word covers four chunks, so no one stroke serves for a row. */
KERNEL void expand_rows(const struct brush *brush, struct box box, bool opaque)
{
    const struct form form = brush->form;
    const struct pattern pattern = brush->pattern;
    const struct rop rop = brush->rop;
    for (int y = box.top; y <= box.bottom; y++) {
        uint8_t *at = form_rgb(&form, box.left, y);
        unsigned word = pattern_from(&pattern, box.left, y);
        for (int words = box_width(box) / 16; words; words--, at += WORD_PIXEL_BYTES)
            expand_word(at, word, &rop, opaque);
        expand_part(at, word, box_width(box) % 16, &rop, opaque);
    }
}

/* Out of line, so that its registers cost the planar fills nothing. */
__attribute__((noinline)) static void expand_pattern(const struct brush *brush, struct box box)
{
    if (rop_is_opaque(&brush->rop))
        expand_rows(brush, box, true);
    else
        expand_rows(brush, box, false);
}

KERNEL bool needs_expanding(const struct brush *brush)
{
    const struct pattern *pattern = &brush->pattern;
    return form_is_true_colour(&brush->form) && pattern->base &&
           (pattern->mask || lane_load(pattern->base) != 0xffff);
}

ALSO_FOR_AVX2 static void paint_long_rows(const struct brush *brush, struct box box)
{
    paint_rows(brush, box, true, OPAQUE_AND_LONG);
}

void fill_box(struct brush *brush, struct box box)
{
    box = box_meet(box, brush->clip);
    if (box_is_empty(box))
        return;
    brush->touched = box_join(brush->touched, box);
    if (needs_expanding(brush))
        expand_pattern(brush, box);
    else if (brush->pattern.mask || !rop_is_opaque(&brush->rop))
        paint_rows(brush, box, false, ANY_LOGIC);
    else if (box_width(box) * brush->form.planes < 8 * CHUNK_BITS)
        paint_rows(brush, box, true, OPAQUE);
    else
        paint_long_rows(brush, box);
}

void fill_span(const struct brush *brush, int y, int x1, int x2)
{
    x1 = max_int(x1, brush->clip.left);
    x2 = min_int(x2, brush->clip.right);
    if (x1 > x2)
        return;
    if (needs_expanding(brush))
        expand_pattern(brush, (struct box){x1, y, x2, y});
    else
        paint_rows(brush, (struct box){x1, y, x2, y}, true, ANY_LOGIC);
}

struct box bounds_of_points(const uint8_t *points, size_t count)
{
    enum { POINT_BYTES = 4, PER_CHUNK = CHUNK_BYTES / POINT_BYTES };
    int16_t low[CHUNK_LANES], high[CHUNK_LANES];
    for (int lane = 0; lane < CHUNK_LANES; lane++) {
        low[lane] = INT16_MAX;
        high[lane] = INT16_MIN;
    }
    for (; count >= PER_CHUNK; count -= PER_CHUNK, points += CHUNK_BYTES) {
        for (int lane = 0; lane < CHUNK_LANES; lane++) { /* the compiler does them at once */
            int16_t next = (int16_t)be16toh(lane_load(points + 2 * lane));
            low[lane] = next < low[lane] ? next : low[lane];
            high[lane] = next > high[lane] ? next : high[lane];
        }
    }
    struct box box = no_box;
    for (int lane = 0; lane < CHUNK_LANES; lane += 2)
        box = box_join(box, (struct box){low[lane], low[lane + 1], high[lane], high[lane + 1]});
    for (; count; count--, points += POINT_BYTES)
        box = box_join(box, box_at(word_at(points, 0), word_at(points, 1), 1, 1));
    return box;
}

KERNEL void paint_points(struct pen pen, const uint8_t *points, size_t count,
                         const struct box *clip)
{
    for (const uint8_t *end = points + 4 * count; points < end; points += 4) {
        uint32_t point = get32(points), x = point >> 16, y = point & 0xffff;
        if (!clip || box_has(*clip, (int)x, (int)y)) /* a negative one is far too large */
            stroke_pixel(pen.form.base + (ptrdiff_t)y * pen.form.pitch, x * (size_t)pen.form.planes,
                         pen.stroke, pen.depth);
    }
}

static void store_points(struct pen pen, const uint8_t *points, size_t count)
{
    const uint32_t pixel = pen_pixel(&pen);
    for (const uint8_t *end = points + 4 * count; points < end; points += 4)
        memcpy(form_rgb(&pen.form, get16(points), get16(points + 2)), &pixel, sizeof pixel);
}

void draw_points(struct brush *brush, const uint8_t *points, size_t count)
{
    struct box bounds = bounds_of_points(points, count);
    struct pen pen = pen_of(brush, true);
    if (!box_holds(brush->clip, bounds) || !pen_is_opaque(&pen))
        paint_points(pen, points, count, &brush->clip);
    else if (form_is_true_colour(&pen.form))
        store_points(pen, points, count);
    else
        paint_points(opaque_pen(pen), points, count, NULL);
    brush->touched = box_join(brush->touched, box_meet(bounds, brush->clip));
}

/* The largest x with x*x + y*y <= r*r + r, which is nearest to the true circle; -1 if none. */
static int half_width(int radius, int y)
{
    int64_t room = (int64_t)radius * (radius + 1) - (int64_t)y * y;
    int x = 0;
    for (int bit = 1 << 15; bit; bit >>= 1)
        if ((int64_t)(x | bit) * (x | bit) <= room)
            x |= bit;
    return room < 0 ? -1 : x;
}

void draw_circle(struct brush *brush, int x, int y, int radius, bool filled)
{
    struct box box =
        box_meet(box_at(x - radius, y - radius, 2 * radius + 1, 2 * radius + 1), brush->clip);
    if (box_is_empty(box))
        return;
    brush->touched = box_join(brush->touched, box);
    for (int row = box.top; row <= box.bottom; row++) {
        int distance = row < y ? y - row : row - y;
        int outer = half_width(radius, distance);
        int inner = filled ? 0 : min_int(outer, half_width(radius, distance + 1) + 1);
        if (inner) {
            fill_span(brush, row, x - outer, x - inner);
            fill_span(brush, row, x + inner, x + outer);
        } else {
            fill_span(brush, row, x - outer, x + outer);
        }
    }
}
