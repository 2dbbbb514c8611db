/* Step i of a line lies (2 * minor * i + major) / (2 * major) along its minor axis. That formula is
 * TOS's Bresenham loop, and lets a clipped line start in the middle with the same pixels. */
#include "daemon/draw/brush.h"

#include <stdlib.h>

struct walk {
    int x, y, down;
    int major, minor;
    bool steep;
    int first, last; /* the steps to draw */
    int error;       /* below 0; the minor axis advances when it reaches 0 */
};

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

    int64_t progress = 2 * (int64_t)walk->minor * walk->first + walk->major;
    int sideways = (int)(progress / (2 * walk->major));
    walk->error = (int)(progress % (2 * walk->major)) - 2 * walk->major;
    walk->x += walk->steep ? sideways : walk->first;
    walk->y += walk->down * (walk->steep ? walk->first : sideways);
}

/* A pixel at a time: each one is in another row, or may take another stroke. */
KERNEL void walk_pixels(const struct brush *brush, struct walk walk, uint16_t style, bool steep)
{
    const struct depth depth = *brush->depth;
    const struct stroke strokes[2] = {brush->rop.zero, rop_stroke(&brush->rop, chunk_of(0xffff))};
    const ptrdiff_t next_row = walk.down * brush->form.pitch;
    uint8_t *row = brush->form.base + walk.y * brush->form.pitch;
    for (int i = walk.first; i <= walk.last; i++) {
        stroke_apply(row + chunk_offset(&depth, walk.x),
                     strokes[style >> (~i & 15) & 1 || style == 0xffff],
                     depth.only[walk.x & depth.last]);
        walk.error += 2 * walk.minor;
        int sideways = walk.error >= 0;
        walk.error -= sideways ? 2 * walk.major : 0;
        walk.x += steep ? sideways : 1;
        row += steep || sideways ? next_row : 0;
    }
}

/* A solid, shallow line: neighbours in one chunk are painted together. */
static void walk_runs(const struct brush *brush, struct walk walk)
{
    const struct depth depth = *brush->depth;
    const struct stroke stroke = rop_stroke(&brush->rop, chunk_of(0xffff));
    const ptrdiff_t next_row = walk.down * brush->form.pitch;
    uint8_t *at = brush->form.base + walk.y * brush->form.pitch + chunk_offset(&depth, walk.x);
    int place = walk.x & depth.last;
    for (int left = walk.last - walk.first + 1; left; place = 0, at += CHUNK_BYTES) {
        int end = min_int(place + left, depth.last + 1);
        chunk unpainted = depth.from[place];
        left -= end - place;
        while (place++ < end) {
            walk.error += 2 * walk.minor;
            if (walk.error < 0)
                continue;
            walk.error -= 2 * walk.major;
            stroke_apply(at, stroke, unpainted ^ depth.from[place]);
            unpainted = depth.from[place];
            if (place < end || left) /* past its end, the line may have left the form */
                at += next_row;
        }
        stroke_apply(at, stroke, unpainted ^ depth.from[end]);
    }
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
    if (line.x2 < line.x1)
        line = (struct segment){line.x2, line.y2, line.x1, line.y1};
    int dx = line.x2 - line.x1, dy = abs(line.y2 - line.y1), major = max_int(dx, dy);
    struct walk walk = {
        .x = line.x1,
        .y = line.y1,
        .down = line.y2 > line.y1 ? 1 : -1,
        .major = major,
        .minor = min_int(dx, dy),
        .steep = dy > dx,
        .last = major - shorten,
        .error = -major,
    };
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
    if (style != 0xffff)
        walk_pixels(brush, walk, style, walk.steep);
    else if (walk.steep)
        walk_pixels(brush, walk, 0xffff, true);
    else
        walk_runs(brush, walk);
    return length;
}
