/* What the primitives draw into, and how they combine with it. */
#pragma once

#include "base/basics.h"

/* Both corners are inside. */
struct box {
    int left, top, right, bottom;
};

static const struct box no_box = {0, 0, -1, -1};

static inline bool box_is_empty(struct box box)
{
    return box.left > box.right || box.top > box.bottom;
}

static inline int box_width(struct box box)
{
    return box.right - box.left + 1;
}

static inline int box_height(struct box box)
{
    return box.bottom - box.top + 1;
}

static inline struct box box_at(int x, int y, int width, int height)
{
    return (struct box){x, y, x + width - 1, y + height - 1};
}

/* From two corners in any order. */
static inline struct box box_between(int x1, int y1, int x2, int y2)
{
    return (struct box){min_int(x1, x2), min_int(y1, y2), max_int(x1, x2), max_int(y1, y2)};
}

static inline struct box box_moved(struct box box, int dx, int dy)
{
    return (struct box){box.left + dx, box.top + dy, box.right + dx, box.bottom + dy};
}

static inline struct box box_meet(struct box a, struct box b)
{
    return (struct box){max_int(a.left, b.left), max_int(a.top, b.top), min_int(a.right, b.right),
                        min_int(a.bottom, b.bottom)};
}

static inline struct box box_join(struct box a, struct box b)
{
    if (box_is_empty(a) || box_is_empty(b))
        return box_is_empty(a) ? b : a;
    return (struct box){min_int(a.left, b.left), min_int(a.top, b.top), max_int(a.right, b.right),
                        max_int(a.bottom, b.bottom)};
}

static inline bool box_has(struct box box, int x, int y)
{
    return x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
}

static inline bool box_holds(struct box outer, struct box inner)
{
    return inner.left >= outer.left && inner.right <= outer.right && inner.top >= outer.top &&
           inner.bottom <= outer.bottom;
}

static inline bool box_equal(struct box a, struct box b)
{
    return box_holds(a, b) && box_holds(b, a);
}

/* The primitives work on 16 bytes at a time, so they read and rewrite, unchanged, a few bytes
 * beside what they draw. All memory that they are given needs this much to spare at both ends. */
enum { FORM_SLACK = 64 };

/* Zeroed memory with that slack, or NULL. */
uint8_t *form_memory_new(size_t size);
void form_memory_free(uint8_t *memory);

/* 1, 2, 4 or 8 planes, interleaved in big-endian words. */
struct form {
    uint8_t *base;
    ptrdiff_t pitch;
    int planes;
};

/* The word of plane 0 that holds the pixel; those of the other planes follow it. */
static inline uint8_t *form_group(const struct form *form, int x, int y)
{
    return form->base + y * form->pitch + (ptrdiff_t)(x >> 4) * 2 * form->planes;
}

unsigned form_pixel(const struct form *form, int x, int y);

/* Each plane takes one of four BitBlt operations, picked by its bits of `fg` and `bg`. Every
 * writing mode of every call is some such table. */
struct ink {
    uint8_t ops[4];
    int fg, bg;
};

enum { LOGIC_SOURCE = 3, LOGIC_ERASE = 4, LOGIC_OR = 7 };

static inline int ink_op(const struct ink *ink, int plane)
{
    return ink->ops[2 * (ink->fg >> plane & 1) + (ink->bg >> plane & 1)] & 15;
}

static inline struct ink ink_of_op(int op)
{
    return (struct ink){{(uint8_t)op, (uint8_t)op, (uint8_t)op, (uint8_t)op}, 0, 0};
}

/* `mode` is WMODE: 0 to 3, or 4 plus the operation whose result picks between `fg` and `bg`. */
struct ink ink_of_mode(int mode, int fg, int bg);

/* `fg` where the source is 1, and `bg` where it is 0. */
static inline struct ink ink_of_colours(int fg, int bg)
{
    return (struct ink){{0, 15 - LOGIC_SOURCE, LOGIC_SOURCE, 15}, fg, bg};
}

/* Row y of plane p is the word at base + p * next_plane + (y * next_line & mask). */
struct pattern {
    const uint8_t *base; /* NULL: solid */
    int next_line, next_plane, mask;
};

static inline const uint8_t *pattern_word(const struct pattern *pattern, int y, int plane)
{
    return pattern->base + (ptrdiff_t)plane * pattern->next_plane +
           ((ptrdiff_t)y * pattern->next_line & pattern->mask);
}
