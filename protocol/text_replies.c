#include "protocol/events.h"
#include "protocol/text.h"

enum { LONGEST_NUMBER = 11 };

/* Not printf, which is too slow for the 400,000 numbers that `spans` may give. */
static uint8_t *put_decimal(uint8_t *at, int64_t value)
{
    uint32_t rest = (uint32_t)(value < 0 ? -value : value);
    if (value < 0)
        *at++ = '-';
    for (uint64_t power = 10; power <= rest; power *= 10)
        at++;
    uint8_t *end = at + 1;
    do
        *at-- = (uint8_t)('0' + rest % 10);
    while (rest /= 10);
    return end;
}

static void add_decimal(struct buffer *out, int64_t value)
{
    uint8_t digits[LONGEST_NUMBER];
    buffer_add(out, digits, (size_t)(put_decimal(digits, value) - digits));
}

static void add_words(struct buffer *out, const uint8_t *words, size_t count)
{
    uint8_t *room = buffer_reserve(out, count * sizeof "-32768"), *at = room;
    if (!room)
        return;
    for (size_t i = 0; i < count; i++) {
        *at++ = ' ';
        at = put_decimal(at, word_at(words, i));
    }
    buffer_extend(out, (size_t)(at - room));
}

static void add_hex(struct buffer *out, const uint8_t *bytes, size_t length)
{
    static const char digits[] = "0123456789abcdef";
    uint8_t *text = length ? buffer_extend(out, 1 + 2 * length) : NULL;
    if (!text)
        return;
    *text++ = ' ';
    for (size_t i = 0; i < length; i++) {
        *text++ = digits[bytes[i] >> 4];
        *text++ = digits[bytes[i] & 15];
    }
}

static void add_element(struct buffer *out, const struct field *field, int32_t value)
{
    add_decimal(out, field->type == TYPE_LONG ? (int64_t)(uint32_t)value : value);
}

static void add_assignment(struct buffer *out, const struct assignment *assignment)
{
    const struct field *field = &fields[assignment->field];
    buffer_add8(out, ' ');
    buffer_add_text(out, field->name);
    buffer_add8(out, '=');
    if (assignment->kind == VALUE_NUMBER) {
        add_element(out, field, assignment->number);
    } else if (assignment->kind == VALUE_NAME) {
        buffer_add(out, assignment->bytes, (size_t)assignment->number);
    } else {
        size_t size = element_size(field);
        buffer_add8(out, '[');
        for (size_t i = 0; i < (size_t)assignment->number / size; i++) {
            if (i)
                buffer_add8(out, ',');
            add_element(out, field, element_value(field, assignment->bytes + i * size));
        }
        buffer_add8(out, ']');
    }
}

static void add_event(struct buffer *out, const struct reply *reply)
{
    struct linea_event event;
    if (!event_decode(reply, &event))
        return;
    const struct event_type *type = &event_types[event.kind];
    buffer_printf(out, "event %s", type->name);
    for (size_t i = 0; type->values[i]; i++)
        buffer_printf(out, " %s=%d", type->values[i], event.values[i]);
    if (event_code_name(&event))
        buffer_printf(out, " NAME=%s", event_code_name(&event));
}

static void add_answer(struct buffer *out, const struct reply *reply)
{
    const uint8_t *at = reply->data, *end = at + reply->length;
    struct assignment assignment;
    switch (reply->kind) {
    case REPLY_FIELDS:
        while (assignment_decode(&at, end, &assignment))
            add_assignment(out, &assignment);
        break;
    case REPLY_BYTES:
        add_hex(out, at, reply->length);
        break;
    case REPLY_COLOURS:
        for (; end - at >= 3; at += 3)
            add_hex(out, at, 3);
        break;
    case REPLY_WORDS:
        add_words(out, at, reply->length / 2);
        break;
    case REPLY_TEXT:
        buffer_add8(out, ' ');
        buffer_add(out, at, reply->length);
        break;
    default:
        break;
    }
}

void reply_to_text(const struct reply *reply, struct buffer *out)
{
    if (reply->kind == REPLY_EVENT) {
        add_event(out, reply);
    } else if (reply->kind == REPLY_ERROR) {
        buffer_printf(out, "error %u: ", (unsigned)reply->serial);
        buffer_add(out, reply->data, reply->length);
    } else {
        buffer_add_text(out, "ok");
        add_answer(out, reply);
    }
}
