#include "protocol/events.h"
#include "protocol/image.h"
#include "protocol/st/colour.h"
#include "protocol/text.h"
#include "protocol/text_parser.h"

#include <inttypes.h>
#include <string.h>

/* `palette` takes #rrggbb, unless its first colour had no #: such a line may end in any comment. */
static bool hash_colour_follows(const struct parser *parser)
{
    struct lexer ahead = parser->lexer;
    uint32_t rgb;
    if (parser->hash_starts_comment || lexer_peek(&ahead) != END_OF_LINE)
        return false;
    struct slice word = lexer_hash_word(&ahead);
    return word.length && parse_hex_digits((struct slice){word.text + 1, word.length - 1}, 6, &rgb);
}

/* Positional arguments end where the first FIELD= begins. */
static bool more_arguments(const struct parser *parser)
{
    struct lexer ahead = parser->lexer;
    int first = lexer_peek(&ahead);
    if (first == END_OF_LINE)
        return hash_colour_follows(parser);
    if (first == '"' || (first >= '0' && first <= '9'))
        return true;
    lexer_word(&ahead);
    return !lexer_take(&ahead, '=');
}

static bool number(struct parser *parser, int64_t low, int64_t high, int64_t *value)
{
    struct slice word = lexer_word(&parser->lexer);
    if (!word.length)
        return refuse(parser->problem, "the line ends where a number should be");
    if (!parse_number(word, value))
        return refuse(parser->problem, "%.*s is not a whole number such as 12, -3, 0x1F or %%101",
                      SLICE(word));
    if (*value < low || *value > high)
        return refuse(parser->problem, "%.*s does not fit: %" PRId64 " to %" PRId64 " would",
                      SLICE(word), low, high);
    return true;
}

static bool add_word(struct parser *parser, int64_t high)
{
    int64_t value;
    if (!number(parser, INT16_MIN, high, &value))
        return false;
    buffer_add16(parser->out, (uint32_t)value);
    return true;
}

static bool add_long(struct parser *parser)
{
    int64_t value;
    if (!number(parser, INT32_MIN, UINT32_MAX, &value))
        return false;
    buffer_add32(parser->out, (uint32_t)value);
    return true;
}

/* The first number is taken singly, which gives the cause when the run stops at a bad one. */
bool parser_add_words(struct parser *parser, int highest)
{
    if (!add_word(parser, highest))
        return false;
    lexer_numbers(&parser->lexer, highest, parser->out);
    return true;
}

static bool add_hex(struct parser *parser)
{
    const char *before = parser->lexer.at;
    lexer_hex(&parser->lexer, parser->out);
    if (parser->lexer.at != before)
        return true;
    struct slice word = lexer_word(&parser->lexer);
    if (parser->out->failed)
        return refuse(parser->problem, "out of memory");
    return refuse(parser->problem, "%.*s is not pairs of hex digits, such as 00ff1b", SLICE(word));
}

static bool add_palette_item(struct parser *parser, size_t place)
{
    if (!place) {
        parser->hash_starts_comment = false;
        return add_word(parser, INT16_MAX);
    }
    uint32_t rgb;
    bool has_hash = lexer_peek(&parser->lexer) == END_OF_LINE;
    if (place == 1)
        parser->hash_starts_comment = !has_hash;
    struct slice word = has_hash ? lexer_hash_word(&parser->lexer) : lexer_word(&parser->lexer);
    if (!colour_parse(word, &rgb, parser->problem))
        return false;
    buffer_add8(parser->out, rgb >> 16);
    buffer_add16(parser->out, rgb);
    return true;
}

static bool add_field_name(struct parser *parser)
{
    enum linea_field field;
    if (!field_find(lexer_word(&parser->lexer), &field, parser->problem))
        return false;
    buffer_add8(parser->out, field);
    return true;
}

static bool add_event_name(struct parser *parser)
{
    if (!event_find(lexer_word(&parser->lexer), &parser->event, parser->problem))
        return false;
    buffer_add8(parser->out, parser->event);
    return true;
}

/* A value of `inject`. The code of a button or an axis may be given by name. */
static bool add_event_value(struct parser *parser, size_t place)
{
    int code, first = lexer_peek(&parser->lexer) | 0x20;
    if (!event_value_is_code(parser->event, place) || first < 'a' || first > 'z')
        return add_long(parser);
    if (!event_code_find(parser->event, lexer_word(&parser->lexer), &code, parser->problem))
        return false;
    buffer_add32(parser->out, (uint32_t)code);
    return true;
}

static bool add_image_kind(struct parser *parser)
{
    enum image_kind kind;
    if (!image_kind_find(lexer_word(&parser->lexer), &kind, parser->problem))
        return false;
    buffer_add16(parser->out, kind);
    return true;
}

static bool add_head_item(struct parser *parser, char item)
{
    if (!more_arguments(parser))
        return refuse_usage(parser->opcode, "too few arguments", parser->problem);
    if (item == 'i')
        return add_image_kind(parser);
    if (item != 'e')
        return item == 'w' ? add_word(parser, INT16_MAX) : add_long(parser);
    buffer_add8(parser->out, 0);
    return add_event_name(parser);
}

static bool add_tail_item(struct parser *parser, enum tail tail, size_t place)
{
    if ((tail == TAIL_FIELDS || tail == TAIL_EVENTS) && place == LIMIT_FIELDS)
        return refuse(parser->problem, "too many names: the limit is %d", LIMIT_FIELDS);
    if (place > PALETTE_SIZE && (tail == TAIL_COLOURS || tail == TAIL_LONGS))
        return refuse_usage(parser->opcode, "too many arguments", parser->problem);
    switch (tail) {
    case TAIL_WORDS:
        return parser_add_words(parser, INT16_MAX);
    case TAIL_LONGS:
        return add_event_value(parser, place);
    case TAIL_HEX:
        return add_hex(parser);
    case TAIL_FIELDS:
        return add_field_name(parser);
    case TAIL_EVENTS:
        return add_event_name(parser);
    case TAIL_COLOURS:
        return add_palette_item(parser, place);
    case TAIL_TEXT:
    case TAIL_NAME:
        if (!place)
            return lexer_string(&parser->lexer, parser->out, parser->problem);
        break;
    case TAIL_NONE:
        break;
    }
    struct problem fault;
    struct slice word = lexer_word(&parser->lexer);
    problem_set(&fault, "unexpected %.*s", SLICE(word));
    return refuse_usage(parser->opcode, fault.text, parser->problem);
}

static bool add_data(struct parser *parser)
{
    const struct request_type *type = &request_types[parser->opcode];
    for (const char *item = type->head; *item; item++)
        if (!add_head_item(parser, *item))
            return false;
    size_t place = 0;
    for (; more_arguments(parser); place++)
        if (!add_tail_item(parser, type->tail, place))
            return false;
    if (type->tail == TAIL_TEXT && !place)
        return refuse_usage(parser->opcode, "the text is missing", parser->problem);
    if (type->tail == TAIL_COLOURS && place == 1)
        return refuse_usage(parser->opcode, "a colour is missing", parser->problem);
    return true;
}

/* People write the data first, and the wire has it last. */
static void move_to_end(struct buffer *out, size_t start, size_t length)
{
    size_t after = buffer_length(out) - start - length;
    uint8_t *spare = length && after ? buffer_reserve(out, length) : NULL;
    if (!spare)
        return;
    uint8_t *first = buffer_bytes(out) + start;
    memcpy(spare, first, length);
    memmove(first, first + length, after + length);
}

static bool add_message(struct parser *parser)
{
    struct buffer *out = parser->out;
    if (!request_find(lexer_word(&parser->lexer), &parser->opcode, parser->problem))
        return false;
    size_t start = buffer_length(out);
    buffer_extend(out, LENGTH_SIZE + REQUEST_HEADER);
    size_t body = buffer_length(out);
    if (!add_data(parser))
        return false;
    size_t data_length = buffer_length(out) - body, count = 0;
    for (; lexer_peek(&parser->lexer) != END_OF_LINE; count++) {
        if (count == LIMIT_FIELDS)
            return refuse(parser->problem, "a request sets at most %d fields", LIMIT_FIELDS);
        if (!parser_add_assignment(parser))
            return false;
    }
    move_to_end(out, body, data_length);
    if (out->failed)
        return refuse(parser->problem, "out of memory");
    put_request_header(buffer_bytes(out) + start, parser->opcode, count, buffer_length(out) - body);
    return true;
}

/* Two habits from other languages lead to errors that would not name their cause. */
static void add_hint(struct parser *parser, struct slice line)
{
    struct lexer *lexer = &parser->lexer;
    const char *hint = NULL;
    size_t read = (size_t)(lexer->at - line.text);
    if (lexer_peek(lexer) == END_OF_LINE && lexer->end - lexer->at > 3 &&
        (hex_digit(lexer->at[1]) | hex_digit(lexer->at[2]) | hex_digit(lexer->at[3])) >= 0)
        hint = "# starts a comment";
    if (!memchr(line.text, '"', read) &&
        (memchr(line.text, '\'', read) || memmem(line.text, read, "\u201c", strlen("\u201c"))))
        hint = "a string stands between plain double quotes";
    if (hint)
        problem_set(parser->problem, "%s (%s)", parser->problem->text, hint);
}

bool text_to_message(struct slice line, struct buffer *out, struct problem *problem)
{
    struct parser parser = {.lexer = {line.text, line.text + line.length},
                            .out = out,
                            .problem = problem,
                            .hash_starts_comment = true};
    if (line.length > LIMIT_LINE)
        return refuse(problem, "the line is too long: the limit is %d bytes", LIMIT_LINE);
    size_t start = buffer_length(out);
    if (lexer_peek(&parser.lexer) == END_OF_LINE || add_message(&parser))
        return true;
    add_hint(&parser, line);
    buffer_truncate(out, start);
    return false;
}
