/* Step i of a line lies (2 * minor * i + major) / (2 * major) along its minor axis. That formula is
 * TOS's Bresenham loop, and lets a clipped line start in the middle with the same pixels. */
#include "daemon/draw/brush.h"

#include <stdlib.h>

enum { SOLID = 0xffff, FRACTION = 40 };

/* The walks keep places in fixed point, so that no step waits for the one before. A true value is a
 * multiple of 1 / (2 * 65535), and 65535 steps err by far less; so with this nudge added, the whole
 * part is exact. */
static const int64_t one = (int64_t)1 << FRACTION, nudge = (int64_t)1 << (FRACTION - 18);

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

/* A double is exact enough, and 32-bit ARM divides one much faster than a long integer. Short lines
 * would still spend much of their time on it, and with so few rows a reciprocal will do. */
KERNEL int64_t ratio(int dividend, int divisor)
{
#define ONE(n) (((int64_t)1 << FRACTION) / (n))
#define FOUR(n) ONE(n), ONE((n) + 1), ONE((n) + 2), ONE((n) + 3)
    static const int64_t reciprocals[] = {0, FOUR(1), FOUR(5), FOUR(9), FOUR(13), FOUR(17)};
#undef FOUR
#undef ONE
    if ((size_t)divisor < COUNT_OF(reciprocals))
        return dividend * reciprocals[divisor];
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

static void walk_styled(const struct brush *brush, const struct walk *walk, uint16_t style)
{
    const struct pen pens[2] = {pen_of(brush, false), pen_of(brush, true)};
    const struct form form = brush->form;
    const int64_t slope = ratio(walk->minor, walk->major);
    for (int i = walk->first; i <= walk->last; i++) {
        int j = (int)((i * slope + one / 2 + nudge) >> FRACTION);
        int x = walk->x + (walk->steep ? j : i), y = walk->y + walk->down * (walk->steep ? i : j);
        stroke_pixel(form.base + y * form.pitch, (size_t)x * (size_t)form.planes,
                     pens[style >> (~i & 15) & 1].stroke, pens[0].depth);
    }
}

/* A solid line, ready to paint a row at a time. */
struct course {
    uint8_t *row;
    ptrdiff_t next_row;
    uint64_t place, stride; /* if steep, of the row's pixel; else of the next row's first */
    uint32_t start, end;    /* the places of the first pixel, and of the one after the last */
    int rows;
    bool steep;
};

/* A shallow line's rows, after its first, each begin at the step_reaching() them. */
KERNEL struct course course_of(const struct form *form, const struct walk *walk, bool whole)
{
    int first_row = walk->first, last_row = walk->last;
    int64_t stride, place = walk->x * one;
    if (walk->steep) {
        stride = ratio(walk->minor, walk->major);
        place += one / 2 + nudge;
    } else {
        stride = ratio(walk->major, max_int(walk->minor, 1));
        place += (stride >> 1) + one - nudge;
        first_row = whole ? 0 : sideways_at(walk, walk->first);
        last_row = whole ? walk->minor : sideways_at(walk, walk->last);
    }
    return (struct course){
        .row = form->base + (walk->y + walk->down * first_row) * form->pitch,
        .next_row = walk->down * form->pitch,
        .place = (uint64_t)((place + first_row * stride) * form->planes),
        .stride = (uint64_t)(stride * form->planes),
        .start = (uint32_t)((walk->x + walk->first) * form->planes),
        .end = (uint32_t)((walk->x + walk->last + 1) * form->planes),
        .rows = last_row - first_row + 1,
        .steep = walk->steep,
    };
}

/* How far a shallow line has been painted. */
struct trail {
    uint8_t *row;
    size_t offset; /* of the chunk */
    chunk painted; /* within it */
};

KERNEL void paint_up_to(const struct pen *pen, struct trail *trail, size_t place)
{
    for (; __builtin_expect(trail->offset < chunk_offset(place), 0); trail->offset += CHUNK_BYTES) {
        stroke_except(trail->row + trail->offset, pen->stroke, trail->painted);
        trail->painted = chunk_of(0);
    }
    chunk rest = pen->depth->from[place % CHUNK_BITS];
    stroke_except(trail->row + trail->offset, pen->stroke, trail->painted | rest);
    trail->painted = ~rest;
}

KERNEL void follow_course(const struct pen *pen, const struct course *course)
{
    const uint64_t stride = course->stride;
    const ptrdiff_t next_row = course->next_row;
    uint64_t place = course->place;
    int rows = course->rows;
    if (course->steep) {
        for (uint8_t *row = course->row; rows; rows--, row += next_row, place += stride)
            stroke_pixel(row, (size_t)(place >> FRACTION), pen->stroke, pen->depth);
        return;
    }
    struct trail trail = {course->row, chunk_offset(course->start),
                          ~pen->depth->from[course->start % CHUNK_BITS]};
    for (; --rows; trail.row += next_row, place += stride)
        paint_up_to(pen, &trail, (size_t)(place >> FRACTION));
    paint_up_to(pen, &trail, course->end);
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
    bool fits = box_holds(brush->clip, box);
    if (!fits) {
        box = box_meet(box, brush->clip);
        if (box_is_empty(box))
            return length;
        clip_walk(&walk, box);
        if (walk.first > walk.last)
            return length;
    }
    brush->touched = box_join(brush->touched, box);
    if (style != SOLID) {
        walk_styled(brush, &walk, style);
        return length;
    }
    const struct pen pen = pen_of(brush, true);
    const struct course course = course_of(&pen.form, &walk, fits && !shorten);
    follow_course(&pen, &course);
    return length;
}

/* Several are planned before any is painted, so that their divisions overlap. */
ALSO_FOR_AVX2 static void draw_opaque_lines(struct pen any_pen, const uint8_t *points,
                                            const uint8_t *end, size_t step)
{
    const struct pen pen = opaque_pen(any_pen);
    while (points < end) {
        struct course courses[8], *planned = courses;
        for (; points < end && planned < courses + COUNT_OF(courses); points += step) {
            struct walk walk = walk_of(segment_between(points, points + 4));
            *planned++ = course_of(&pen.form, &walk, true);
        }
        for (const struct course *course = courses; course < planned; course++)
            follow_course(&pen, course);
    }
}

/* A true-colour pixel shares no byte with its neighbours, so it is simply stored. These lines lie
 * on the screen, where a fraction of 32 bits is exact; its carry is the step sideways. */
static void store_lines(struct pen pen, const uint8_t *points, const uint8_t *end, size_t step)
{
    enum { DROPPED_BITS = FRACTION - 32 };
    const uint32_t pixel = pen_pixel(&pen);
    for (; points < end; points += step) {
        const struct walk walk = walk_of(segment_between(points, points + 4));
        const ptrdiff_t down = walk.down * pen.form.pitch, diagonal = down + TRUE_COLOUR_BYTES;
        const ptrdiff_t straight = walk.steep ? down : TRUE_COLOUR_BYTES;
        const int64_t slope = ratio(walk.minor, max_int(walk.major, 1));
        const uint32_t stride = (uint32_t)((slope < one ? slope : one - 1) >> DROPPED_BITS);
        uint32_t fraction = (uint32_t)((one / 2 + nudge) >> DROPPED_BITS);
        uint8_t *at = form_rgb(&pen.form, walk.x, walk.y);
        memcpy(at, &pixel, sizeof pixel);
        for (int left = walk.major; left; left--) {
            fraction += stride;
            at += fraction < stride ? diagonal : straight;
            memcpy(at, &pixel, sizeof pixel);
        }
    }
}

uint16_t draw_lines(struct brush *brush, const uint8_t *points, size_t count, size_t step,
                    uint16_t style, bool shorten)
{
    const uint8_t *end = points + count * step;
    struct box bounds = count ? bounds_of_points(points, (count - 1) * step / 4 + 2) : no_box;
    struct pen pen = pen_of(brush, true);
    if (style == SOLID && !shorten && pen_is_opaque(&pen) && box_holds(brush->clip, bounds)) {
        if (form_is_true_colour(&pen.form))
            store_lines(pen, points, end, step);
        else
            draw_opaque_lines(pen, points, end, step);
        brush->touched = box_join(brush->touched, bounds);
        return style;
    }
    for (; points < end; points += step) {
        int length = draw_line(brush, segment_between(points, points + 4), style, shorten);
        style = rotate_left16(style, length);
    }
    return style;
}
