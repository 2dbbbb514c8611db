/* Every request, listed once, and the struct that both spellings decode to. */
#pragma once

#include "protocol/fields.h"
#include "protocol/quota.h"

/* clang-format off */
/* R(opcode, name, head, tail, unit, least, reply, arguments as people write them)
 *
 * A request's data is its head (w: a word, l: a long, e: an event kind, i: an image kind,
 * both as words) and then its tail, whose length in bytes is a multiple of `unit` and at least `least`. A place in this list is
 * the opcode on the wire, so the list grows only at its end. */
#define REQUESTS(R)                                                                              \
    R(A000,     "A000",     "",       NONE,    1,  0, ANSWERED, "")                              \
    R(A001,     "A001",     "",       NONE,    1,  0, SILENT,   "")                              \
    R(A002,     "A002",     "",       NONE,    1,  0, ANSWERED, "")                              \
    R(A003,     "A003",     "",       NONE,    1,  0, SILENT,   "")                              \
    R(A004,     "A004",     "",       NONE,    1,  0, SILENT,   "")                              \
    R(A005,     "A005",     "",       NONE,    1,  0, SILENT,   "")                              \
    R(A006,     "A006",     "",       NONE,    1,  0, SILENT,   "")                              \
    R(A007,     "A007",     "",       NONE,    1,  0, SILENT,   "")                              \
    R(A008,     "A008",     "",       NONE,    1,  0, SILENT,   "")                              \
    R(A009,     "A009",     "",       NONE,    1,  0, SILENT,   "")                              \
    R(A00A,     "A00A",     "",       NONE,    1,  0, SILENT,   "")                              \
    R(A00B,     "A00B",     "",       NONE,    1,  0, SILENT,   "")                              \
    R(A00C,     "A00C",     "",       NONE,    1,  0, SILENT,   "")                              \
    R(A00D,     "A00D",     "",       NONE,    1,  0, SILENT,   "")                              \
    R(A00E,     "A00E",     "",       NONE,    1,  0, SILENT,   "")                              \
    R(A00F,     "A00F",     "",       NONE,    1,  0, SILENT,   "")                              \
    R(SET,      "set",      "",       NONE,    1,  0, SILENT,   "FIELD=VALUE ...")               \
    R(GET,      "get",      "",       FIELDS,  1,  1, ANSWERED, "FIELD ...")                     \
    R(POKE,     "poke",     "l",      HEX,     1,  1, SILENT,   "ADDRESS HEX")                   \
    R(PEEK,     "peek",     "ll",     NONE,    1,  0, ANSWERED, "ADDRESS LENGTH")                \
    R(MODE,     "mode",     "",       NAME,    1,  1, SILENT,   "low|medium|high|WxHxPLANES|native[xPLANES]") \
    R(PALETTE,  "palette",  "",       COLOURS, 1,  0, IF_BARE,  "[INDEX RRGGBB ...]")            \
    R(CONOUT,   "conout",   "",       HEX,     1,  0, SILENT,   "HEX")                           \
    R(PRINT,    "print",    "",       TEXT,    1,  0, SILENT,   "\"TEXT\"")                      \
    R(SYNC,     "sync",     "",       NONE,    1,  0, ANSWERED, "")                              \
    R(VSYNC,    "vsync",    "",       NONE,    1,  0, ANSWERED, "")                              \
    R(BEGIN,    "begin",    "",       NONE,    1,  0, SILENT,   "")                              \
    R(END,      "end",      "",       NONE,    1,  0, SILENT,   "")                              \
    R(WATCH,    "watch",    "",       EVENTS,  1,  1, SILENT,   "KIND ...")                      \
    R(UNWATCH,  "unwatch",  "",       EVENTS,  1,  1, SILENT,   "KIND ...")                      \
    R(CLEAR,    "clear",    "",       NONE,    1,  0, SILENT,   "")                              \
    R(PIXEL,    "pixel",    "",       WORDS,   4,  4, SILENT,   "X Y ...")                       \
    R(LINE,     "line",     "",       WORDS,   4,  8, SILENT,   "X Y X Y ...")                   \
    R(SEGMENTS, "segments", "",       WORDS,   8,  8, SILENT,   "X1 Y1 X2 Y2 ...")               \
    R(RECT,     "rect",     "",       WORDS,   8,  8, SILENT,   "X1 Y1 X2 Y2 ...")               \
    R(POLYGON,  "polygon",  "",       WORDS,   4, 12, SILENT,   "X Y X Y X Y ...")               \
    R(CIRCLE,   "circle",   "www",    NONE,    1,  0, SILENT,   "X Y R")                         \
    R(DISC,     "disc",     "www",    NONE,    1,  0, SILENT,   "X Y R")                         \
    R(FILL,     "fill",     "ww",     NONE,    1,  0, SILENT,   "X Y")                           \
    R(COPY,     "copy",     "wwwwww", NONE,    1,  0, SILENT,   "X1 Y1 X2 Y2 X Y")               \
    R(TEXT,     "text",     "ww",     TEXT,    1,  0, SILENT,   "X Y \"TEXT\"")                  \
    R(SPANS,    "spans",    "",       NONE,    1,  0, ANSWERED, "")                              \
    R(LOADFONT, "loadfont", "l",      NAME,    1,  1, SILENT,   "ADDRESS NAME")                  \
    R(DROPFONT, "dropfont", "",       NAME,    1,  1, SILENT,   "NAME")                          \
    R(FRAME,    "frame",    "ww",     NONE,    1,  0, ANSWERED, "Y ROWS")                        \
    R(INJECT,   "inject",   "e",      LONGS,   4,  4, SILENT,   "motion|button|wheel|key|press|joystick|axis VALUE ...") \
    R(DISPLAY,  "display",  "",       NAME,    1,  1, SILENT,   "off|on")                        \
    R(INFO,     "info",     "",       NONE,    1,  0, ANSWERED, "")                              \
    R(IMAGE,    "image",    "wwwi",   HEX,     1,  1, SILENT,   "X Y WIDTH index|mask|rgb|rgba HEX")
/* clang-format on */

#define AS_OPCODE(opcode, ...) OP_##opcode,
enum opcode { REQUESTS(AS_OPCODE) OP_COUNT };

enum tail {
    TAIL_NONE,
    TAIL_WORDS,
    TAIL_LONGS,
    TAIL_HEX,
    TAIL_TEXT,
    TAIL_NAME,
    TAIL_FIELDS,
    TAIL_EVENTS,
    TAIL_COLOURS,
};

enum answer { SILENT, ANSWERED, IF_BARE };

struct request_type {
    const char *name, *head, *usage;
    uint8_t tail, unit, least, answer;
};

extern const struct request_type request_types[OP_COUNT];

enum value_kind { VALUE_NUMBER, VALUE_ARRAY, VALUE_NAME };

/* FIELD=VALUE. For an array or a name, `number` is the length of `bytes`. */
struct assignment {
    uint8_t field, kind;
    int32_t number;
    const uint8_t *bytes;
};

static inline struct slice assigned_name(const struct assignment *assignment)
{
    return (struct slice){(const char *)assignment->bytes, (size_t)assignment->number};
}

/* The pointers lead into the message that it was decoded from. */
struct request {
    enum opcode opcode;
    const uint8_t *data;
    size_t length;
    size_t assignment_count;
    struct assignment assignments[LIMIT_FIELDS];
};

/* The words at the start of the reply to `frame`. The palette and the rows follow. */
enum {
    FRAME_WIDTH,
    FRAME_HEIGHT,
    FRAME_PLANES,
    FRAME_GENERATION,
    FRAME_Y,
    FRAME_ROWS,
    FRAME_HEADER_WORDS,
};

bool request_find(struct slice name, enum opcode *found, struct problem *problem);
bool request_is_answered(const struct request *request);

/* Refuses with the right way to write the request. */
bool refuse_usage(enum opcode opcode, const char *fault, struct problem *problem);
