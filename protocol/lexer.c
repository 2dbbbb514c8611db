#include "protocol/lexer.h"

#include <string.h>

enum { LETTER, BLANK, MARK, MAYBE_BLANK };

static const uint8_t classes[256] = {
    [' '] = BLANK, ['\t'] = BLANK,       ['\r'] = BLANK,       ['\v'] = BLANK,       ['\f'] = BLANK,
    [','] = BLANK, ['='] = MARK,         ['['] = MARK,         [']'] = MARK,         ['"'] = MARK,
    ['#'] = MARK,  [0xa0] = MAYBE_BLANK, [0xc2] = MAYBE_BLANK, [0xef] = MAYBE_BLANK,
};

/* Editors leave byte-order marks and no-break spaces, which nobody can see. */
static size_t invisible_length(const char *at, size_t left)
{
    if ((uint8_t)*at == 0xa0)
        return 1;
    if (left >= 2 && !memcmp(at, "\xc2\xa0", 2))
        return 2;
    return left >= 3 && !memcmp(at, "\xef\xbb\xbf", 3) ? 3 : 0;
}

static inline size_t blank_length(const struct lexer *lexer)
{
    uint8_t class = classes[(uint8_t)*lexer->at];
    return class == MAYBE_BLANK ? invisible_length(lexer->at, (size_t)(lexer->end - lexer->at))
                                : class == BLANK;
}

static inline void skip_blanks(struct lexer *lexer)
{
    for (size_t blank; lexer->at < lexer->end && (blank = blank_length(lexer));)
        lexer->at += blank;
}

static inline bool next_is(struct lexer lexer, char mark)
{
    skip_blanks(&lexer);
    return lexer.at < lexer.end && *lexer.at == mark;
}

static inline bool word_ends(const struct lexer *lexer)
{
    return lexer->at == lexer->end || classes[(uint8_t)*lexer->at] == MARK || blank_length(lexer);
}

int lexer_peek(struct lexer *lexer)
{
    skip_blanks(lexer);
    return lexer->at == lexer->end || *lexer->at == '#' ? END_OF_LINE : (uint8_t)*lexer->at;
}

bool lexer_take(struct lexer *lexer, char mark)
{
    bool found = lexer_peek(lexer) == mark;
    lexer->at += found;
    return found;
}

struct slice lexer_word(struct lexer *lexer)
{
    int first = lexer_peek(lexer);
    const char *start = lexer->at;
    if (first == END_OF_LINE)
        return (struct slice){start, 0};
    lexer->at++;
    if (classes[first] != MARK)
        while (!word_ends(lexer))
            lexer->at++;
    return (struct slice){start, (size_t)(lexer->at - start)};
}

struct slice lexer_hash_word(struct lexer *lexer)
{
    const char *start = lexer->at;
    if (start < lexer->end && *start == '#')
        for (lexer->at++; !word_ends(lexer);)
            lexer->at++;
    return (struct slice){start, (size_t)(lexer->at - start)};
}

int hex_digit(char c)
{
    /* A table, since random digits would defeat the branch predictor. */
    static const uint8_t one_more[256] = {
        ['0'] = 1,  ['1'] = 2,  ['2'] = 3,  ['3'] = 4,  ['4'] = 5,  ['5'] = 6,
        ['6'] = 7,  ['7'] = 8,  ['8'] = 9,  ['9'] = 10, ['a'] = 11, ['b'] = 12,
        ['c'] = 13, ['d'] = 14, ['e'] = 15, ['f'] = 16, ['A'] = 11, ['B'] = 12,
        ['C'] = 13, ['D'] = 14, ['E'] = 15, ['F'] = 16,
    };
    return one_more[(uint8_t)c] - 1;
}

/* The byte that the escape after a backslash stands for, or -1. */
static int escape(struct lexer *lexer)
{
    static const char letters[] = "\"\\nrte", bytes[] = "\"\\\n\r\t\033";
    if (lexer->at == lexer->end)
        return -1;
    char letter = *lexer->at++;
    const char *known = memchr(letters, letter, sizeof letters - 1);
    if (known)
        return bytes[known - letters];
    if (letter != 'x' || lexer->end - lexer->at < 2)
        return -1;
    int high = hex_digit(*lexer->at++), low = hex_digit(*lexer->at++);
    return high < 0 || low < 0 ? -1 : high * 16 + low;
}

bool lexer_string(struct lexer *lexer, struct buffer *out, struct problem *problem)
{
    if (!lexer_take(lexer, '"')) {
        /* Bare text may be UTF-8, whose bytes must not be taken for no-break spaces. */
        for (; lexer->at < lexer->end; lexer->at++) {
            uint8_t class = classes[(uint8_t)*lexer->at];
            if (class == BLANK || *lexer->at == '#')
                break;
            buffer_add8(out, (uint8_t)*lexer->at);
        }
        return true;
    }
    uint8_t *room = buffer_reserve(out, (size_t)(lexer->end - lexer->at)), *to = room;
    if (!room)
        return refuse(problem, "out of memory");
    while (lexer->at < lexer->end) {
        int byte = (uint8_t)*lexer->at++;
        if (byte == '"')
            return buffer_extend(out, (size_t)(to - room));
        if (byte == '\\' && (byte = escape(lexer)) < 0)
            return refuse(problem, "unknown escape; strings know \\\" \\\\ \\n \\r \\t \\e \\xHH");
        *to++ = (uint8_t)byte;
    }
    return refuse(problem, "a string lacks its closing quote");
}

/* Returns where the number ends, or NULL if none starts here. */
static inline const char *scan_number(const char *at, const char *end, int64_t *value)
{
    const int64_t huge = (int64_t)1 << 33;
    bool negative = at < end && *at == '-';
    at += at < end && (*at == '-' || *at == '+');
    unsigned base = 10;
    if (end - at > 2 && at[0] == '0' && (at[1] == 'x' || at[1] == 'X')) {
        base = 16;
        at += 2;
    } else if (at < end && (*at == '$' || *at == '%')) {
        base = *at++ == '$' ? 16 : 2;
    }
    const char *first = at;
    int64_t total = 0;
    for (unsigned digit; at < end && (digit = (unsigned)hex_digit(*at)) < base; at++) {
        total = total * base + digit;
        total = total > huge ? huge : total;
    }
    *value = negative ? -total : total;
    return at == first ? NULL : at;
}

bool parse_number(struct slice word, int64_t *value)
{
    const char *end = word.text + word.length;
    return word.length && scan_number(word.text, end, value) == end;
}

/* Nearly all of a long list is short decimals after one blank. Returns where they end. */
static const char *plain_numbers(const char *at, const char *end, uint8_t **out)
{
    enum { MOST_DIGITS = 4 };
    uint8_t *to = *out;
    while (end - at > MOST_DIGITS + 1 && classes[(uint8_t)*at] == BLANK) {
        unsigned value = 0, digit, length = 1;
        for (; length <= MOST_DIGITS && (digit = (unsigned)(at[length] - '0')) < 10; length++)
            value = 10 * value + digit;
        if (length == 1 || classes[(uint8_t)at[length]] != BLANK)
            break;
        put16(to, value);
        to += 2;
        at += length;
    }
    *out = to;
    return at;
}

void lexer_numbers(struct lexer *lexer, int highest, struct buffer *out)
{
    uint8_t *room = buffer_reserve(out, (size_t)(lexer->end - lexer->at) + 1), *to = room;
    for (struct lexer ahead = *lexer; room; to += 2, lexer->at = ahead.at) {
        int64_t value;
        lexer->at = ahead.at = plain_numbers(ahead.at, ahead.end, &to);
        skip_blanks(&ahead);
        ahead.at = scan_number(ahead.at, ahead.end, &value);
        if (!ahead.at || !word_ends(&ahead) || value < INT16_MIN || value > highest) {
            buffer_extend(out, (size_t)(to - room));
            return;
        }
        put16(to, (uint32_t)value);
    }
}

void lexer_hex(struct lexer *lexer, struct buffer *out)
{
    uint8_t *room = buffer_reserve(out, (size_t)(lexer->end - lexer->at) / 2), *to = room;
    for (struct lexer ahead = *lexer; room; lexer->at = ahead.at) {
        uint8_t *word = to;
        skip_blanks(&ahead);
        for (; ahead.end - ahead.at >= 2; ahead.at += 2) {
            int high = hex_digit(ahead.at[0]), low = hex_digit(ahead.at[1]);
            if ((high | low) < 0)
                break;
            *to++ = (uint8_t)(high << 4 | low);
        }
        if (to == word || !word_ends(&ahead) || next_is(ahead, '=')) {
            buffer_extend(out, (size_t)(word - room));
            return;
        }
    }
}

void add_quoted(struct buffer *out, struct slice text)
{
    buffer_add8(out, '"');
    for (size_t i = 0; i < text.length; i++) {
        uint8_t byte = (uint8_t)text.text[i];
        if (byte < ' ' || byte >= 0x7f)
            buffer_printf(out, "\\x%02x", byte);
        else
            buffer_printf(out, byte == '"' || byte == '\\' ? "\\%c" : "%c", byte);
    }
    buffer_add8(out, '"');
}
