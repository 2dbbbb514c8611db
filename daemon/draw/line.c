/* Step i of a line lies (2 * minor * i + major) / (2 * major) along its minor axis. That formula is
 * TOS's Bresenham loop, and lets a clipped line start in the middle with the same pixels. */
#include "daemon/draw/brush.h"

#include <stdlib.h>

enum { SOLID = 0xffff, FRACTION = 40 };

/* The walks keep places in fixed point, so that no step waits for the one before. A true value is a
 * multiple of 1 / (2 * 65535), and 65535 steps err by far less; so with this hair added, the whole
 * part is exact. */
static const int64_t one = (int64_t)1 << FRACTION, hair = (int64_t)1 << (FRACTION - 18);

/* Always from left to right. */
struct walk {
    int x, y, down;
    int major, minor;
    bool steep;
    int first, last; /* the steps to draw */
};

KERNEL struct walk walk_of(struct segment line)
{
    if (line.x2 < line.x1)
        line = (struct segment){line.x2, line.y2, line.x1, line.y1};
    int dx = line.x2 - line.x1, dy = abs(line.y2 - line.y1), major = max_int(dx, dy);
    return (struct walk){
        line.x1, line.y1, line.y2 > line.y1 ? 1 : -1, major, min_int(dx, dy), dy > dx, 0, major};
}

/* A double is exact enough, and 32-bit ARM divides one much faster than a long integer. */
KERNEL int64_t ratio(int dividend, int divisor)
{
    return (int64_t)((double)dividend * (double)one / divisor);
}

static int sideways_at(const struct walk *walk, int step)
{
    return (int)((2 * (int64_t)walk->minor * step + walk->major) / (2 * walk->major));
}

/* The first step that lies at least `offset` along the minor axis. */
static int64_t step_reaching(const struct walk *walk, int offset)
{
    if (offset <= 0)
        return 0;
    if (offset > walk->minor)
        return walk->major + 1;
    return ((2 * (int64_t)offset - 1) * walk->major + 2 * walk->minor - 1) / (2 * walk->minor);
}

static void clip_walk(struct walk *walk, struct box clip)
{
    int x_low = clip.left - walk->x, x_high = clip.right - walk->x;
    int y_low = walk->down > 0 ? clip.top - walk->y : walk->y - clip.bottom;
    int y_high = walk->down > 0 ? clip.bottom - walk->y : walk->y - clip.top;
    walk->first =
        max_int(walk->steep ? y_low : x_low, (int)step_reaching(walk, walk->steep ? x_low : y_low));
    walk->last = min_int(min_int(walk->last, walk->steep ? y_high : x_high),
                         (int)step_reaching(walk, (walk->steep ? x_high : y_high) + 1) - 1);
}

/* What the walks need of a brush. It is a copy, since a store through a byte pointer would make the
 * compiler load the brush again. */
struct pen {
    struct stroke stroke;
    struct form form;
    const struct depth *depth;
};

KERNEL struct pen pen_of(const struct brush *brush, chunk source)
{
    return (struct pen){rop_stroke(&brush->rop, source), brush->form, brush->depth};
}

static void walk_styled(const struct brush *brush, const struct walk *walk, uint16_t style)
{
    const struct pen pens[2] = {pen_of(brush, chunk_of(0)), pen_of(brush, chunk_of(0xffff))};
    const struct form form = brush->form;
    const int64_t slope = ratio(walk->minor, walk->major);
    for (int i = walk->first; i <= walk->last; i++) {
        int j = (int)((i * slope + one / 2 + hair) >> FRACTION);
        int x = walk->x + (walk->steep ? j : i), y = walk->y + walk->down * (walk->steep ? i : j);
        stroke_pixel(form.base + y * form.pitch, (size_t)x * (size_t)form.planes,
                     pens[style >> (~i & 15) & 1].stroke, pens[0].depth);
    }
}

/* A solid line with one pixel in each row. */
KERNEL void walk_steep(const struct pen *pen, const struct walk *walk)
{
    const int64_t slope = ratio(walk->minor, walk->major), planes = pen->form.planes;
    const ptrdiff_t next_row = walk->down * pen->form.pitch;
    uint8_t *row = pen->form.base + (walk->y + walk->down * walk->first) * pen->form.pitch;
    uint64_t place = (uint64_t)((walk->x * one + walk->first * slope + one / 2 + hair) * planes);
    for (int left = walk->last - walk->first; left >= 0; left--, row += next_row) {
        stroke_pixel(row, (size_t)(place >> FRACTION), pen->stroke, pen->depth);
        place += (uint64_t)(slope * planes);
    }
}

/* How far a shallow line has been painted. */
struct trail {
    uint8_t *row;
    size_t offset;   /* of the chunk */
    chunk unpainted; /* within it */
};

KERNEL void paint_up_to(const struct pen *pen, struct trail *trail, size_t place)
{
    for (; trail->offset < chunk_offset(place); trail->offset += CHUNK_BYTES) {
        stroke_apply(trail->row + trail->offset, pen->stroke, trail->unpainted);
        trail->unpainted = chunk_of(0xffff);
    }
    chunk rest = pen->depth->from[place % CHUNK_BITS];
    stroke_apply(trail->row + trail->offset, pen->stroke, trail->unpainted ^ rest);
    trail->unpainted = rest;
}

/* A solid line with a run of pixels in each row. The rows are counted from the line's start, and
 * each after that begins at step_reaching() it. */
KERNEL void walk_shallow(const struct pen *pen, const struct walk *walk, int first_row,
                         int last_row)
{
    const int64_t run = ratio(walk->major, max_int(walk->minor, 1)), planes = pen->form.planes;
    const ptrdiff_t next_row = walk->down * pen->form.pitch;
    size_t start = (size_t)((walk->x + walk->first) * planes);
    struct trail trail = {pen->form.base + (walk->y + walk->down * first_row) * pen->form.pitch,
                          chunk_offset(start), pen->depth->from[start % CHUNK_BITS]};
    uint64_t place = (uint64_t)((walk->x * one + first_row * run + run / 2 + one - hair) * planes);
    for (int left = last_row - first_row; left; left--, trail.row += next_row) {
        paint_up_to(pen, &trail, (size_t)(place >> FRACTION));
        place += (uint64_t)(run * planes);
    }
    paint_up_to(pen, &trail, (size_t)((walk->x + walk->last + 1) * planes));
}

/* TOS anchors a level line's style to the screen, as it does a fill pattern. */
static int draw_level(struct brush *brush, struct segment line, uint16_t style, bool shorten)
{
    if (shorten && line.x1 != line.x2)
        line.x2 += line.x2 > line.x1 ? -1 : 1;
    struct box box = box_between(line.x1, line.y1, line.x2, line.y2);
    struct pattern fill_pattern = brush->pattern;
    uint8_t row[2];
    put16(row, style);
    brush->pattern = (struct pattern){.base = row};
    fill_box(brush, box);
    brush->pattern = fill_pattern;
    return box_width(box);
}

int draw_line(struct brush *brush, struct segment line, uint16_t style, bool shorten)
{
    if (line.y1 == line.y2)
        return draw_level(brush, line, style, shorten);
    struct walk walk = walk_of(line);
    walk.last -= shorten;
    int length = walk.last + 1;

    struct box box = box_between(line.x1, line.y1, line.x2, line.y2);
    if (!box_holds(brush->clip, box)) {
        box = box_meet(box, brush->clip);
        if (box_is_empty(box))
            return length;
        clip_walk(&walk, box);
        if (walk.first > walk.last)
            return length;
    }
    brush->touched = box_join(brush->touched, box);
    const struct pen pen = pen_of(brush, chunk_of(0xffff));
    if (style != SOLID)
        walk_styled(brush, &walk, style);
    else if (walk.steep)
        walk_steep(&pen, &walk);
    else
        walk_shallow(&pen, &walk, walk.first ? sideways_at(&walk, walk.first) : 0,
                     walk.last < walk.major ? sideways_at(&walk, walk.last) : walk.minor);
    return length;
}

uint16_t draw_lines(struct brush *brush, const uint8_t *points, size_t count, size_t step,
                    uint16_t style, bool shorten)
{
    const uint8_t *end = points + count * step;
    struct box bounds = count ? bounds_of_points(points, (count - 1) * step / 4 + 2) : no_box;
    if (style != SOLID || shorten || !box_holds(brush->clip, bounds)) {
        for (; points < end; points += step)
            style = rotate_left16(
                style, draw_line(brush, segment_between(points, points + 4), style, shorten));
        return style;
    }
    const struct pen pen = pen_of(brush, chunk_of(0xffff));
    for (; points < end; points += step) {
        struct walk walk = walk_of(segment_between(points, points + 4));
        if (walk.steep)
            walk_steep(&pen, &walk);
        else
            walk_shallow(&pen, &walk, 0, walk.minor);
    }
    brush->touched = box_join(brush->touched, bounds);
    return style;
}
