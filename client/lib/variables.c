/* Setting and reading variables. */
#include "client/lib/link.h"
#include "protocol/mode.h"

#include <string.h>

static int check_field(struct linea *linea, enum linea_field field)
{
    return (unsigned)field < LINEA_FIELD_COUNT ? 0
                                               : fail(linea, "there is no field %d", (int)field);
}

/* Returns where the value's bytes go. */
static uint8_t *start_set(struct linea *linea, enum linea_field field, enum value_kind kind,
                          size_t length)
{
    uint8_t *at = check_field(linea, field) < 0
                      ? NULL
                      : link_start(linea, OP_SET, 1, ASSIGNMENT_HEADER + length);
    return at ? put_assignment_header(at, field, kind, (uint32_t)length) : NULL;
}

int linea_set(struct linea *linea, enum linea_field field, int32_t value)
{
    struct assignment number = {.field = (uint8_t)field, .number = value};
    return check_field(linea, field) < 0 ? -1 : link_call(linea, OP_SET, &number, 1);
}

int linea_set_name(struct linea *linea, enum linea_field field, const char *name)
{
    struct slice text = slice_of(name);
    uint8_t *at = start_set(linea, field, VALUE_NAME, text.length);
    if (at)
        memcpy(at, text.text, text.length);
    return at ? 0 : -1;
}

int linea_set_rgb(struct linea *linea, enum linea_field field, uint32_t rgb)
{
    char name[] = "#rrggbb";
    if (rgb > ALL_RGB)
        return fail(linea, "0x%x is no colour; write 0xRRGGBB", (unsigned)rgb);
    for (int i = 0; i < 6; i++)
        name[6 - i] = "0123456789abcdef"[rgb >> 4 * i & 15];
    return linea_set_name(linea, field, name);
}

int linea_set_words(struct linea *linea, enum linea_field field, const int16_t *words, size_t count)
{
    uint8_t *at = start_set(linea, field, VALUE_ARRAY, 2 * min_size(count, LIMIT_MESSAGE));
    if (at)
        put_words(at, words, count);
    return at ? 0 : -1;
}

int linea_set_pattern(struct linea *linea, const uint16_t *rows, size_t count, int planes)
{
    enum { MOST_ROWS = 256, PLANE_ROWS = 16 };
    static const uint16_t solid = 0xffff;
    if (!rows) {
        rows = &solid;
        count = planes = 1;
    }
    if (!count || count & (count - 1) || count > (planes > 1 ? PLANE_ROWS : MOST_ROWS) ||
        planes > 8)
        return fail(linea, "a pattern has 1, 2, 4 ... 256 rows, or up to 16 in up to 8 planes");
    size_t words = planes > 1 ? PLANE_ROWS * (size_t)planes : count;
    if (linea_set_words(linea, LINEA_PATPTR, (const int16_t *)rows, words) < 0)
        return -1;
    return CALL(linea, OP_SET, NUMBER(PATMSK, count - 1), NUMBER(MFILL, planes > 1));
}

int linea_get_many(struct linea *linea, const enum linea_field *list, size_t count, int32_t *values,
                   size_t room)
{
    uint8_t numbers[LIMIT_FIELDS];
    size_t needed = 0;
    if (!count || count > LIMIT_FIELDS)
        return fail(linea, "ask for 1 to %d fields, not %zu", LIMIT_FIELDS, count);
    for (size_t i = 0; i < count; i++) {
        if (check_field(linea, list[i]) < 0)
            return -1;
        if (fields[list[i]].type == TYPE_NAME)
            return fail(linea, "FONT is a name; ask for it with linea_request()");
        numbers[i] = (uint8_t)list[i];
        needed += fields[list[i]].elements;
    }
    if (needed > room)
        return fail(linea, "these fields need room for %zu values, not %zu", needed, room);
    if (link_send(linea, OP_GET, numbers, count) < 0 || link_await(linea) < 0)
        return -1;
    const uint8_t *at = linea->reply.data, *end = at + linea->reply.length;
    for (size_t i = 0; i < count; i++) {
        const struct field *field = &fields[list[i]];
        struct assignment value;
        bool is_array = field->elements > 1;
        if (!assignment_decode(&at, end, &value) ||
            (is_array && (value.kind != VALUE_ARRAY || (size_t)value.number != field_size(field))))
            return link_lose(linea, "it answered with the wrong fields");
        for (size_t n = 0; n < field->elements; n++)
            *values++ = is_array ? element_value(field, value.bytes + n * element_size(field))
                                 : value.number;
    }
    return 0;
}

int linea_get(struct linea *linea, enum linea_field field, int32_t *value)
{
    return linea_get_many(linea, &field, 1, value, 1);
}
