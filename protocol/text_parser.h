/* What the two halves of a text request share: its arguments, and its FIELD=VALUE pairs. */
#pragma once

#include "protocol/binary.h"
#include "protocol/events.h"
#include "protocol/lexer.h"

struct parser {
    struct lexer lexer;
    struct buffer *out;
    struct problem *problem;
    enum opcode opcode;
    enum linea_event_kind event; /* the last that was named */
    bool hash_starts_comment;    /* even if a colour could follow */
};

/* Adds a run of numbers as words. */
bool parser_add_words(struct parser *parser, int highest);

bool parser_add_assignment(struct parser *parser);
