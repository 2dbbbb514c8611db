#include "client/cli/label_line.h"

#include "base/log.h"
#include "base/unicode.h"
#include "protocol/fields.h"
#include "protocol/lexer.h"
#include "protocol/quota.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char *usage_for(int corners)
{
    return corners ? "label X1 Y1 X2 Y2 \"TEXT\" FIELD=VALUE..."
                   : "measure \"TEXT\" SIZE=PIXELS FACE=\"NAME\"";
}

static bool read_box(struct lexer *lexer, struct linea_box *box, struct problem *problem)
{
    int *corners[] = {&box->x1, &box->y1, &box->x2, &box->y2};
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        struct slice word = lexer_word(lexer);
        int64_t value;
        if (!parse_number(word, &value))
            return refuse(problem, "a box is four whole numbers; write: %s",
                          usage_for(LABEL_CORNERS));
        if (value < INT16_MIN || value > INT16_MAX)
            return refuse(problem, "%.*s does not fit: -32768 to 32767 would", SLICE(word));
        *corners[i] = (int)value;
    }
    return true;
}

/* What is not UTF-8 is Windows-1252, as it is for `text`. */
static bool read_string(struct lexer *lexer, struct buffer *out, const char **string,
                        struct problem *problem)
{
    struct buffer written = {0};
    bool valid = lexer_string(lexer, &written, problem);
    struct characters text = characters_of(buffer_bytes(&written), buffer_length(&written));
    buffer_truncate(out, 0);
    while (text.at < text.end)
        utf8_add(out, characters_next(&text));
    out->failed |= written.failed;
    buffer_free(&written);
    if (!valid)
        return false;
    *string = buffer_string(out);
    if (out->failed)
        return refuse(problem, "out of memory");
    return strlen(*string) == buffer_length(out) || refuse(problem, "a string cannot hold \\x00");
}

static bool read_size(struct slice word, int *size, struct problem *problem)
{
    int64_t value;
    if (!parse_number(word, &value) || value < 1 || value > LINEA_LABEL_LARGEST_SIZE)
        return refuse(problem, "SIZE takes 1 to %d whole pixels, not %.*s",
                      LINEA_LABEL_LARGEST_SIZE, SLICE(word));
    *size = (int)value;
    return true;
}

static bool read_align(struct slice word, enum linea_align *align, struct problem *problem)
{
    if (slice_is(word, "left"))
        *align = LINEA_ALIGN_LEFT;
    else if (slice_is(word, "centre") || slice_is(word, "center"))
        *align = LINEA_ALIGN_CENTRE;
    else if (slice_is(word, "right"))
        *align = LINEA_ALIGN_RIGHT;
    else
        return refuse(problem, "ALIGN takes left, centre or right, not %.*s", SLICE(word));
    return true;
}

static bool read_valign(struct slice word, enum linea_valign *valign, struct problem *problem)
{
    if (slice_is(word, "top"))
        *valign = LINEA_VALIGN_TOP;
    else if (slice_is(word, "middle"))
        *valign = LINEA_VALIGN_MIDDLE;
    else if (slice_is(word, "bottom"))
        *valign = LINEA_VALIGN_BOTTOM;
    else
        return refuse(problem, "VALIGN takes top, middle or bottom, not %.*s", SLICE(word));
    return true;
}

static bool check_other_field(struct slice name, struct problem *problem)
{
    static const char *const own_fields[] = {"FACE", "SIZE", "ALIGN", "VALIGN", "COLOR", "PAPER"};
    enum linea_field field;
    if (field_find(name, &field, problem))
        return field != LINEA_FONT ||
               refuse(problem, "FONT is for text and the console; a label takes FACE");
    struct suggestion suggestion = {.word = name};
    for (size_t i = 0; i < COUNT_OF(own_fields); i++)
        suggestion_consider(&suggestion, own_fields[i]);
    if (suggestion.best)
        problem_set(problem, "unknown field %.*s; did you mean %s?", SLICE(name), suggestion.best);
    return false;
}

/* The value as it is written, which is empty if there is none. */
static bool read_value(struct lexer *lexer, struct slice *value, struct problem *problem)
{
    const char *start = lexer->at;
    bool valid = true;
    *value = lexer_hash_word(lexer);
    if (value->length)
        return true;
    if (lexer_peek(lexer) == '"') {
        struct buffer unused = {0};
        start = lexer->at;
        valid = lexer_string(lexer, &unused, problem);
        buffer_free(&unused);
    } else if (lexer_take(lexer, '[')) {
        while (!lexer_take(lexer, ']') && lexer_word(lexer).length)
            continue;
    } else {
        start = lexer_word(lexer).text;
    }
    *value = (struct slice){start, (size_t)(lexer->at - start)};
    return valid;
}

static struct slice without_quotes(struct slice value)
{
    return *value.text == '"' ? (struct slice){value.text + 1, value.length - 2} : value;
}

static bool read_field(struct label_line *line, struct lexer *lexer, struct problem *problem)
{
    struct linea_label *label = &line->label;
    struct slice name = lexer_word(lexer), value;
    if (!lexer_take(lexer, '='))
        return refuse(problem, "expected FIELD=VALUE at %.*s; several words need double quotes",
                      SLICE(name));
    if (!read_value(lexer, &value, problem))
        return false;
    if (!value.length)
        return refuse(problem, "%.*s= lacks its value", SLICE(name));
    if (slice_is(name, "FACE")) {
        struct lexer face = {value.text, value.text + value.length};
        return read_string(&face, &line->face, &label->face, problem);
    }
    if (slice_is(name, "SIZE"))
        return read_size(without_quotes(value), &label->size, problem);
    if (slice_is(name, "ALIGN"))
        return read_align(without_quotes(value), &label->align, problem);
    if (slice_is(name, "VALIGN"))
        return read_valign(without_quotes(value), &label->valign, problem);
    if (!check_other_field(name, problem))
        return false;
    label->on_paper |= slice_is(name, "PAPER");
    buffer_printf(&line->other_fields, " %.*s=", SLICE(name));
    buffer_add(&line->other_fields, value.text, value.length);
    label->fields = buffer_string(&line->other_fields);
    return !line->other_fields.failed || refuse(problem, "out of memory");
}

static bool text_comes_next(struct lexer lexer)
{
    if (lexer_peek(&lexer) == '"')
        return true;
    return lexer_word(&lexer).length && !lexer_take(&lexer, '=');
}

bool label_line_read(struct label_line *line, struct slice rest, int corners,
                     struct problem *problem)
{
    struct lexer lexer = {rest.text, rest.text + rest.length};
    if (rest.length > LIMIT_LINE - strlen("measure"))
        return refuse(problem, "the line is too long: the limit is %d bytes", LIMIT_LINE);
    if (corners && !read_box(&lexer, &line->label.box, problem))
        return false;
    if (!text_comes_next(lexer))
        return refuse(problem, "the text is missing; write: %s", usage_for(corners));
    if (!read_string(&lexer, &line->text, &line->label.text, problem))
        return false;
    while (lexer_peek(&lexer) != END_OF_LINE)
        if (!read_field(line, &lexer, problem))
            return false;
    return true;
}

void label_line_free(struct label_line *line)
{
    buffer_free(&line->text);
    buffer_free(&line->face);
    buffer_free(&line->other_fields);
}

static int count_words(struct slice text)
{
    int count = 0;
    for (struct lexer lexer = {text.text, text.text + text.length}; lexer_word(&lexer).length;)
        count++;
    return count;
}

/* The shell has taken the quotes off the text and the face, so they are put back. */
static bool join_arguments(const struct invocation *invocation, int corners, struct buffer *rest,
                           struct problem *problem)
{
    static const char face[] = "FACE=";
    int words = 0;
    for (char **argument = invocation->arguments; *argument; argument++) {
        struct slice whole = slice_of(*argument);
        bool looks_like_option = strncmp(*argument, "--", 2) == 0;
        bool text_follows = argument[1] && !strchr(argument[1], '=');
        if (words == corners && !(looks_like_option && text_follows)) {
            add_quoted(rest, whole);
            words++;
        } else if (looks_like_option) {
            return refuse(problem, "options come before the command: linea %s ...", *argument);
        } else if (strncasecmp(*argument, face, strlen(face)) == 0 &&
                   whole.text[strlen(face)] != '"') {
            buffer_add_text(rest, face);
            add_quoted(rest, slice_of(*argument + strlen(face)));
        } else {
            buffer_add_text(rest, *argument);
            words += count_words(whole);
        }
        buffer_add8(rest, ' ');
    }
    return true;
}

int label_line_run_arguments(const struct invocation *invocation, const struct command *command,
                             int corners)
{
    struct buffer rest = {0};
    struct problem problem;
    int status = EXIT_SUCCESS;
    if (!join_arguments(invocation, corners, &rest, &problem))
        status = EXIT_USAGE;
    else if (!command->run_line(invocation, slice_of(buffer_string(&rest)), &problem))
        status = EXIT_FAILURE;
    buffer_free(&rest);
    if (status != EXIT_SUCCESS)
        log_line("%s", problem.text);
    return status;
}
