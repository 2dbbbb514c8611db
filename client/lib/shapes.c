/* Whole shapes, and the console. */
#include "client/lib/link.h"

#include <string.h>

/* Returns where the `extra` bytes after the numbers go. */
static uint8_t *start_shape(struct linea *linea, enum opcode opcode, const int *numbers,
                            size_t count, size_t extra)
{
    if (link_check_words(linea, numbers, count) < 0)
        return NULL;
    uint8_t *at = link_start(linea, opcode, 0, 2 * count + extra);
    for (size_t i = 0; at && i < count; i++, at += 2)
        put16(at, (uint32_t)numbers[i]);
    return at;
}

#define SHAPE(linea, opcode, ...) \
    (start_shape(linea, opcode, LIST_OF(int, __VA_ARGS__), 0) ? 0 : -1)

/* Splits a long list into messages, each starting with the last `shared` items of the one before.
 */
static int send_list(struct linea *linea, enum opcode opcode, const void *items, size_t count,
                     size_t size, size_t shared)
{
    const size_t piece = shared ? LIMIT_LINE / size : LIMIT_VERTICES; /* a joint shows in XOR */
    for (size_t done = 0; done + shared < count; done += piece - shared) {
        size_t length = min_size(count - done, piece) * size;
        uint8_t *at = link_start(linea, opcode, 0, length);
        if (!at)
            return -1;
        put_words(at, (const uint8_t *)items + done * size, length / 2);
    }
    return 0;
}

int linea_clear(struct linea *linea)
{
    return link_send(linea, OP_CLEAR, NULL, 0);
}

int linea_pixel(struct linea *linea, int x, int y)
{
    return SHAPE(linea, OP_PIXEL, x, y);
}

int linea_line(struct linea *linea, int x1, int y1, int x2, int y2)
{
    return SHAPE(linea, OP_LINE, x1, y1, x2, y2);
}

int linea_rect(struct linea *linea, int x1, int y1, int x2, int y2)
{
    return SHAPE(linea, OP_RECT, x1, y1, x2, y2);
}

int linea_pixels(struct linea *linea, const struct linea_point *points, size_t count)
{
    return send_list(linea, OP_PIXEL, points, count, sizeof *points, 0);
}

int linea_polyline(struct linea *linea, const struct linea_point *points, size_t count)
{
    return send_list(linea, OP_LINE, points, count, sizeof *points, 1);
}

int linea_segments(struct linea *linea, const struct linea_corners *lines, size_t count)
{
    return send_list(linea, OP_SEGMENTS, lines, count, sizeof *lines, 0);
}

int linea_rects(struct linea *linea, const struct linea_corners *rects, size_t count)
{
    return send_list(linea, OP_RECT, rects, count, sizeof *rects, 0);
}

int linea_polygon(struct linea *linea, const struct linea_point *points, size_t count)
{
    if (count < 3 || count > LIMIT_VERTICES)
        return fail(linea, "a polygon has 3 to %d vertices, not %zu", LIMIT_VERTICES, count);
    return send_list(linea, OP_POLYGON, points, count, sizeof *points, 0);
}

int linea_circle(struct linea *linea, int x, int y, int radius)
{
    return SHAPE(linea, OP_CIRCLE, x, y, radius);
}

int linea_disc(struct linea *linea, int x, int y, int radius)
{
    return SHAPE(linea, OP_DISC, x, y, radius);
}

int linea_fill(struct linea *linea, int x, int y)
{
    return SHAPE(linea, OP_FILL, x, y);
}

int linea_copy(struct linea *linea, int x1, int y1, int x2, int y2, int to_x, int to_y)
{
    return SHAPE(linea, OP_COPY, x1, y1, x2, y2, to_x, to_y);
}

int linea_text(struct linea *linea, int x, int y, const char *utf8)
{
    struct slice text = slice_of(utf8);
    uint8_t *at = start_shape(linea, OP_TEXT, LIST_OF(int, x, y), text.length);
    if (at)
        memcpy(at, text.text, text.length);
    return at ? 0 : -1;
}

int linea_conout(struct linea *linea, const void *bytes, size_t length)
{
    for (size_t done = 0; done < length; done += LIMIT_TEXT)
        if (link_send(linea, OP_CONOUT, (const uint8_t *)bytes + done,
                      min_size(length - done, LIMIT_TEXT)) < 0)
            return -1;
    return 0;
}

int linea_print(struct linea *linea, const char *utf8)
{
    return link_send(linea, OP_PRINT, utf8, strlen(utf8));
}
