/* The words, numbers and strings of the text spelling. */
#pragma once

#include "base/buffer.h"
#include "base/names.h"
#include "base/problem.h"

struct lexer {
    const char *at, *end;
};

enum { END_OF_LINE = -1 };

/* Skips blanks, commas and a comment, and returns the character after them. */
int lexer_peek(struct lexer *lexer);

/* Takes `mark` if it comes next. */
bool lexer_take(struct lexer *lexer, char mark);

/* The next word; a stray mark counts as a word of its own. */
struct slice lexer_word(struct lexer *lexer);

/* The word that starts right here with a #, which would otherwise start a comment; else empty. */
struct slice lexer_hash_word(struct lexer *lexer);

/* Adds the contents of a quoted string, or else one bare word, to `out`. */
bool lexer_string(struct lexer *lexer, struct buffer *out, struct problem *problem);

/* Decimal, 0x or $ hex, or % binary. Values too large for 33 bits come back as 2^33. */
bool parse_number(struct slice word, int64_t *value);

/* These take a whole run at once, since a line may hold half a million: of numbers from -32768 to
 * `highest`, added as words, or of words that are pairs of hex digits, added as bytes. They stop in
 * front of anything else. */
void lexer_numbers(struct lexer *lexer, int highest, struct buffer *out);
void lexer_hex(struct lexer *lexer, struct buffer *out);

/* -1 if `c` is no hex digit. */
int hex_digit(char c);

/* Adds `text` to `out` as a quoted string that lexer_string() reads back unchanged. */
void add_quoted(struct buffer *out, struct slice text);
