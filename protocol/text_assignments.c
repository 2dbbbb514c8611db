/* FIELD=VALUE, from the text spelling to the binary one. */
#include "protocol/st/colour.h"
#include "protocol/text_parser.h"

#include <string.h>

static bool add_array(struct parser *parser)
{
    while (!lexer_take(&parser->lexer, ']')) {
        if (lexer_peek(&parser->lexer) == END_OF_LINE)
            return refuse(parser->problem, "an array lacks its closing ]");
        if (!parser_add_words(parser, UINT16_MAX))
            return false;
    }
    return true;
}

/* Refuses a colour that is written as three numbers, such as 255,136,0 or rgb(255, 136, 0). */
static bool check_not_triple(struct parser *parser, const char *field, struct lexer ahead)
{
    const char *bracket = memchr(ahead.at, '(', min_size((size_t)(ahead.end - ahead.at), 4));
    ahead.at = bracket ? bracket + 1 : ahead.at;
    uint32_t rgb = 0;
    for (int i = 0; i < 3; i++) {
        struct slice word = lexer_word(&ahead);
        int64_t channel;
        word.length -= word.length && word.text[word.length - 1] == ')';
        if (!parse_number(word, &channel) || channel < 0 || channel > 255)
            return true;
        rgb = rgb << 8 | (uint32_t)channel;
    }
    return refuse(parser->problem, "%s takes one value; for that colour write %s=#%06x", field,
                  field, (unsigned)rgb);
}

/* Adds the bytes of an array or a name; a number only goes into `value`. */
static bool add_value(struct parser *parser, enum linea_field id, enum value_kind *kind,
                      int64_t *value)
{
    const struct field *field = &fields[id];
    struct slice hash_word = lexer_hash_word(&parser->lexer);
    if (hash_word.length) {
        *kind = VALUE_NAME;
        buffer_add(parser->out, hash_word.text, hash_word.length);
        return field_is_colour(id) ||
               refuse(parser->problem, "%s takes no colour such as %.*s; COLOR and PAPER do",
                      field->name, SLICE(hash_word));
    }
    if (lexer_take(&parser->lexer, '[')) {
        *kind = VALUE_ARRAY;
        return add_array(parser);
    }
    struct lexer before = parser->lexer;
    struct slice word = lexer_word(&parser->lexer);
    if (!word.length)
        return refuse(parser->problem, "%s= lacks its value", field->name);
    if (field_is_colour(id) && (!colour_check_unambiguous(field->name, word, parser->problem) ||
                                !check_not_triple(parser, field->name, before)))
        return false;
    if (field->type != TYPE_NAME && parse_number(word, value)) {
        *kind = VALUE_NUMBER;
        if (field_check_fit(field, *value, parser->problem))
            return true;
        const char *range = strchr(parser->problem->text, ' '); /* quote the value as written */
        return refuse(parser->problem, "%s=%.*s%s", field->name, SLICE(word), range);
    }
    if (field->type != TYPE_NAME && !field_is_colour(id))
        return refuse(parser->problem,
                      "%s=%.*s is not a whole number such as 12, -3, 0x1F or %%101", field->name,
                      SLICE(word));
    *kind = VALUE_NAME;
    parser->lexer = before;
    return lexer_string(&parser->lexer, parser->out, parser->problem);
}

bool parser_add_assignment(struct parser *parser)
{
    struct slice name = lexer_word(&parser->lexer);
    enum linea_field field;
    if (!lexer_take(&parser->lexer, '='))
        return refuse(parser->problem, "expected FIELD=VALUE at %.*s; arguments come before fields",
                      SLICE(name));
    if (!field_find(name, &field, parser->problem))
        return false;
    size_t start = buffer_length(parser->out);
    enum value_kind kind;
    int64_t value = 0;
    buffer_extend(parser->out, ASSIGNMENT_HEADER);
    if (!add_value(parser, field, &kind, &value))
        return false;
    if (kind != VALUE_NUMBER)
        value = (int64_t)(buffer_length(parser->out) - start - ASSIGNMENT_HEADER);
    if (!parser->out->failed)
        put_assignment_header(buffer_bytes(parser->out) + start, field, kind, (uint32_t)value);
    return true;
}
