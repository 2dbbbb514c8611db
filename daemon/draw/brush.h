/* Lines and fills. None of them draws outside the brush's clip box. */
#pragma once

#include "daemon/draw/chunk.h"

struct brush {
    struct rop rop;
    struct form form;
    const struct depth *depth;
    struct pattern pattern; /* for fills; lines have their own style */
    struct box clip;        /* must lie within the form */
    struct box touched;     /* grows to hold all that is drawn */
};

KERNEL void brush_init(struct brush *brush, const struct form *form, struct box clip,
                       const struct ink *ink)
{
    brush->depth = depth_of(form->planes);
    brush->rop = rop_of(ink, brush->depth);
    brush->form = *form;
    brush->pattern = (struct pattern){0};
    brush->clip = clip;
    brush->touched = no_box;
}

/* What points and lines need of a brush. It is a copy, since a store through a byte pointer would
 * make the compiler load the brush again. */
struct pen {
    struct stroke stroke;
    struct form form;
    const struct depth *depth;
};

KERNEL struct pen pen_of(const struct brush *brush, bool source)
{
    return (struct pen){rop_stroke(&brush->rop, chunk_of(source ? 0xffff : 0)), brush->form,
                        brush->depth};
}

KERNEL bool pen_is_opaque(const struct pen *pen)
{
    return chunk_is_full(pen->stroke.clear);
}

/* Changes nothing in a pen that is opaque, but now the compiler knows. */
KERNEL struct pen opaque_pen(struct pen pen)
{
    pen.stroke.clear = chunk_of(0xffff);
    return pen;
}

/* The four bytes that an opaque pen leaves in true colour. */
KERNEL uint32_t pen_pixel(const struct pen *pen)
{
    uint32_t pixel;
    memcpy(&pixel, &pen->stroke.flip, sizeof pixel);
    return pixel;
}

void fill_box(struct brush *brush, struct box box);

/* Nothing if x1 > x2. The row must be inside the clip box, and the caller keeps `touched`. */
void fill_span(const struct brush *brush, int y, int x1, int x2);

/* `points` holds x, y pairs of big-endian words. */
struct box bounds_of_points(const uint8_t *points, size_t count);
void draw_points(struct brush *brush, const uint8_t *points, size_t count);

struct segment {
    int x1, y1, x2, y2;
};

KERNEL struct segment segment_between(const uint8_t *from, const uint8_t *to)
{
    int32_t first = (int32_t)get32(from), last = (int32_t)get32(to); /* a load for each point */
    return (struct segment){first >> 16, (int16_t)first, last >> 16, (int16_t)last};
}

/* Draws as TOS does, and returns how many pixels the unclipped line has. `shorten` leaves out the
 * last one drawn, which for a sloping line is its right end. */
int draw_line(struct brush *brush, struct segment line, uint16_t style, bool shorten);

/* Lines between pairs of points, each pair `step` bytes after the one before. Each line turns the
 * style by its length, and what that leaves is returned. */
uint16_t draw_lines(struct brush *brush, const uint8_t *points, size_t count, size_t step,
                    uint16_t style, bool shorten);

/* Every pixel is painted once, so XOR works. */
void draw_circle(struct brush *brush, int x, int y, int radius, bool filled);
