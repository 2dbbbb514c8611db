/* The Line-A calls that carry no form. */
#include "client/lib/link.h"
#include "protocol/mode.h"
#include "protocol/st/layouts.h"

_Static_assert(sizeof(struct linea_mouse_form) == SPRITE_SIZE, "it is sent as an array of words");

static int call(struct linea *linea, enum opcode opcode)
{
    return link_send(linea, opcode, NULL, 0);
}

static int set_point(struct linea *linea, int x, int y)
{
    if (CHECK_WORDS(linea, x, y) < 0)
        return -1;
    return linea_set_words(linea, LINEA_PTSIN, LIST_OF(int16_t, (int16_t)x, (int16_t)y));
}

static int set_intin(struct linea *linea, int value)
{
    return linea_set_words(linea, LINEA_INTIN, LIST_OF(int16_t, (int16_t)value));
}

/* The numbers in a reply of fields. */
static int read_numbers(struct linea *linea, int32_t *numbers, size_t count)
{
    if (link_await(linea) < 0)
        return -1;
    const uint8_t *at = linea->reply.data, *end = at + linea->reply.length;
    for (size_t i = 0; i < count; i++) {
        struct assignment value;
        if (!assignment_decode(&at, end, &value))
            return link_lose(linea, "it answered with too few fields");
        numbers[i] = value.number;
    }
    return 0;
}

int linea_get_addresses(struct linea *linea, struct linea_addresses *addresses)
{
    int32_t registers[4];
    if (call(linea, OP_A000) < 0 || read_numbers(linea, registers, COUNT_OF(registers)) < 0)
        return -1;
    *addresses = (struct linea_addresses){(uint32_t)registers[1], (uint32_t)registers[2],
                                          (uint32_t)registers[3]};
    return 0;
}

int linea_put_pixel(struct linea *linea, int x, int y, int value)
{
    return set_point(linea, x, y) < 0 || set_intin(linea, value) < 0 ? -1 : call(linea, OP_A001);
}

int linea_get_pixel(struct linea *linea, int x, int y)
{
    int32_t value;
    if (set_point(linea, x, y) < 0 || call(linea, OP_A002) < 0 ||
        read_numbers(linea, &value, 1) < 0)
        return -1;
    return value & ALL_RGB;
}

int linea_arbitrary_line(struct linea *linea, int x1, int y1, int x2, int y2)
{
    return CALL(linea, OP_A003, NUMBER(X1, x1), NUMBER(Y1, y1), NUMBER(X2, x2), NUMBER(Y2, y2));
}

int linea_horizontal_line(struct linea *linea, int x1, int y, int x2)
{
    return CALL(linea, OP_A004, NUMBER(X1, x1), NUMBER(Y1, y), NUMBER(X2, x2));
}

int linea_filled_rect(struct linea *linea, int x1, int y1, int x2, int y2)
{
    return CALL(linea, OP_A005, NUMBER(X1, x1), NUMBER(Y1, y1), NUMBER(X2, x2), NUMBER(Y2, y2));
}

int linea_polygon_row(struct linea *linea, const struct linea_point *points, size_t count, int y)
{
    if (count < 1 || count > LIMIT_VERTICES)
        return fail(linea, "a polygon has 1 to %d vertices, not %zu", LIMIT_VERTICES, count);
    size_t length = 4 * (count + 1);
    uint8_t *at = link_start(linea, OP_A006, 3, 3UL * ASSIGNMENT_HEADER + 4 + length);
    if (!at)
        return -1;
    at = put_assignment_header(at, LINEA_Y1, VALUE_NUMBER, (uint32_t)y);
    at = put_assignment_header(at, LINEA_CONTRL, VALUE_ARRAY, 4);
    put32(at, (uint32_t)count);
    at = put_assignment_header(at + 4, LINEA_PTSIN, VALUE_ARRAY, (uint32_t)length);
    put_words(at, points, 2 * count);
    put_words(at + 4 * count, points, 2);
    return 0;
}

int linea_show_mouse(struct linea *linea, int nested)
{
    return set_intin(linea, nested != 0) < 0 ? -1 : call(linea, OP_A009);
}

int linea_hide_mouse(struct linea *linea)
{
    return call(linea, OP_A00A);
}

int linea_transform_mouse(struct linea *linea, const struct linea_mouse_form *form)
{
    return linea_set_words(linea, LINEA_INTIN, (const int16_t *)form, SPRITE_SIZE / 2) < 0
               ? -1
               : call(linea, OP_A00B);
}

void linea_on_seed_abort(struct linea *linea, linea_abort_handler *handler, void *context)
{
    linea->on_seed_abort = handler;
    linea->seed_abort_context = context;
}

/* As $A00F would, makes the fill colour the ink. Only COLOR reaches all eight planes. */
static int take_fill_colour(struct linea *linea)
{
    static const enum linea_field needed[] = {LINEA_CUR_WORK, LINEA_TEXTFG, LINEA_COLOR,
                                              LINEA_DEV_TAB};
    enum { WORK, TEXT_INK, INK, DEV_TAB };
    int32_t values[DEV_TAB + VDI_TABLE_WORDS];
    uint8_t word[2];
    if (linea_get_many(linea, needed, COUNT_OF(needed), values, COUNT_OF(values)) < 0 ||
        linea_peek(linea, (uint32_t)values[WORK] + WORK_FILL_COLOUR, word, sizeof word) < 0)
        return -1;
    int32_t colour = get16(word) & (int32_t)(values[DEV_TAB + DEV_TAB_COLOURS] - 1U);
    if (colour == values[INK]) /* setting it again would end an exact colour */
        return CALL(linea, OP_SET, NUMBER(LSTLIN, 0));
    return CALL(linea, OP_SET, NUMBER(COLOR, colour), NUMBER(TEXTFG, values[TEXT_INK]),
                NUMBER(LSTLIN, 0));
}

int linea_seed_fill(struct linea *linea, int x, int y, int boundary)
{
    if (set_point(linea, x, y) < 0 || set_intin(linea, boundary) < 0)
        return -1;
    if (!linea->on_seed_abort)
        return call(linea, OP_A00F);
    if (call(linea, OP_SPANS) < 0 || link_await(linea) < 0)
        return -1;
    struct buffer spans = linea->reply_data; /* taken, since the handler may ask things too */
    size_t count = linea->reply.length / 6;
    linea->reply_data = (struct buffer){0};
    int result = count ? take_fill_colour(linea) : 0;
    for (size_t i = 0; !result && i < count; i++) {
        const uint8_t *span = spans.memory + 6 * i;
        if (linea_horizontal_line(linea, word_at(span, 1), word_at(span, 0), word_at(span, 2)) <
                0 ||
            linea_flush(linea) < 0)
            result = -1;
        else if (linea->on_seed_abort && linea->on_seed_abort(linea->seed_abort_context))
            break;
    }
    buffer_free(&spans);
    return result;
}
