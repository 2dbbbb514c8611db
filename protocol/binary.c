#include "protocol/binary.h"

#include <string.h>

static const uint8_t hello_mark[4] = {0, 'L', 'N', 'A'};

void hello_add(struct buffer *out)
{
    buffer_add(out, hello_mark, sizeof hello_mark);
    buffer_add32(out, PROTOCOL_VERSION);
}

uint32_t hello_version(const uint8_t bytes[HELLO_SIZE])
{
    return memcmp(bytes, hello_mark, sizeof hello_mark) == 0 ? get32(bytes + 4) : 0;
}

void assignment_add(struct buffer *out, const struct assignment *assignment)
{
    uint8_t *at = buffer_extend(out, ASSIGNMENT_HEADER);
    if (at)
        put_assignment_header(at, assignment->field, assignment->kind,
                              (uint32_t)assignment->number);
    if (assignment->kind != VALUE_NUMBER)
        buffer_add(out, assignment->bytes, (size_t)assignment->number);
}

bool assignment_decode(const uint8_t **at, const uint8_t *end, struct assignment *assignment)
{
    const uint8_t *header = *at;
    if (end - header < ASSIGNMENT_HEADER || header[0] >= LINEA_FIELD_COUNT)
        return false;
    *at += ASSIGNMENT_HEADER;
    *assignment = (struct assignment){header[0], header[1], (int32_t)get32(header + 2), *at};
    if (assignment->kind == VALUE_NUMBER)
        return true;
    if (assignment->kind > VALUE_NAME || assignment->number < 0 || assignment->number > end - *at)
        return false;
    *at += assignment->number;
    return assignment->kind == VALUE_NAME || assignment->number % 2 == 0;
}

static bool check_data(const struct request *request, struct problem *problem)
{
    const struct request_type *type = &request_types[request->opcode];
    size_t head = 0;
    for (const char *item = type->head; *item; item++)
        head += *item == 'l' ? 4 : 2;
    if (request->length < head + type->least)
        return refuse_usage(request->opcode, "too few arguments", problem);
    size_t tail = request->length - head;
    if (type->tail == TAIL_NONE && tail)
        return refuse_usage(request->opcode, "too many arguments", problem);
    if (tail & (type->unit - 1U))
        return refuse_usage(request->opcode, "the last shape lacks a number", problem);
    if (type->tail == TAIL_COLOURS && tail && (tail < 5 || (tail - 2) % 3))
        return refuse_usage(request->opcode, "a colour is missing", problem);
    if (type->tail == TAIL_FIELDS || type->tail == TAIL_EVENTS) {
        int known = type->tail == TAIL_FIELDS ? LINEA_FIELD_COUNT : LINEA_EVENT_COUNT;
        if (tail > LIMIT_FIELDS)
            return refuse(problem, "%zu names are too many: the limit is %d", tail, LIMIT_FIELDS);
        for (size_t i = 0; i < tail; i++)
            if (request->data[i] >= known)
                return refuse(problem, "%s takes numbers below %d, not %d", type->name, known,
                              request->data[i]);
    }
    return true;
}

bool request_decode(const uint8_t *body, size_t length, struct request *request,
                    struct problem *problem)
{
    if (length < REQUEST_HEADER)
        return refuse(problem, "a message needs an opcode and a count of fields");
    if (body[0] >= OP_COUNT)
        return refuse(problem, "unknown opcode %d; the last is %d", body[0], OP_COUNT - 1);
    request->opcode = body[0];
    request->assignment_count = body[1];
    const uint8_t *at = body + REQUEST_HEADER, *end = body + length;
    for (size_t i = 0; i < request->assignment_count; i++)
        if (!assignment_decode(&at, end, &request->assignments[i]))
            return refuse(problem, "field %zu of the message is unknown or cut short", i + 1);
    request->data = at;
    request->length = (size_t)(end - at);
    return check_data(request, problem);
}

void reply_add(struct buffer *out, const struct reply *reply)
{
    buffer_add32(out, (uint32_t)(REPLY_HEADER + reply->length));
    buffer_add16(out, (uint32_t)reply->kind << 8 | reply->event);
    buffer_add32(out, reply->serial);
    buffer_add(out, reply->data, reply->length);
}

bool reply_decode(const uint8_t *body, size_t length, struct reply *reply)
{
    if (length < REPLY_HEADER)
        return false;
    *reply = (struct reply){body[0], body[1], get32(body + 2), body + REPLY_HEADER,
                            length - REPLY_HEADER};
    return true;
}
