/* What each client has to itself: its variables and its memory. */
#pragma once

#include "base/buffer.h"
#include "daemon/machine/machine.h"
#include "protocol/fields.h"

enum {
    TABLE_ADDRESS = 0x1000,
    TABLE_BELOW = 910,
    TABLE_SIZE = TABLE_BELOW + 122,
    ARRAYS_ADDRESS = 0x20000,
    ARRAYS_SIZE = 0x28000,
};

/* Each private field has a slot, wherever it stands in the list of fields. */
#define IF_OWN(...) __VA_ARGS__,
#define IF_SHARED(...)
#define IF_NOBODY(...)
#define AS_SLOT(name, offset, type, elements, access) IF_##access(SLOT_##name)
#define AS_SLOT_OF(name, offset, type, elements, access) IF_##access([LINEA_##name] = SLOT_##name)
enum { LINEA_FIELDS(AS_SLOT) OWN_FIELDS };
static const uint8_t slot_of[LINEA_FIELD_COUNT] = {LINEA_FIELDS(AS_SLOT_OF)};

enum { NO_PAPER = -1 };

/* The colours that a client may give as RGB. Each goes with a palette index in a variable. */
enum own_colour { OWN_INK, OWN_FILL, OWN_TEXT, OWN_TEXT_BACKGROUND, OWN_PAPER, OWN_COLOURS };

struct variables {
    int32_t values[OWN_FIELDS];  /* words are sign-extended */
    int upper_ink;               /* what COLBIT4 to COLBIT7 would be, as bits of a pixel value */
    uint32_t exact[OWN_COLOURS]; /* see EXACT; writing the variable ends it */
    int fill_index;              /* that exact[OWN_FILL] goes with, as CUR_WORK may be poked */
};

/* What a long request keeps from one part to the next. It is freed when the request ends. */
struct paused {
    void *state;      /* the handler's, from malloc() */
    uint8_t *scratch; /* from form_memory_new() */
    size_t bytes;     /* that the two have written to */
    struct scan *polygon;
    bool is_utf8; /* the text of `print` was found to be */

    /* As they were after the first part. */
    unsigned boots, fonts_revision;
    bool draws_on_screen;

    bool has_set_fields;
    struct variables before; /* it set them; the session's `undo` has the rest */
};

struct session {
    struct variables own;
    struct machine *machine;
    struct session *next;
    uint8_t *ram;         /* NULL until it is used */
    uint64_t ram_written; /* see client_ram.c */
    uint8_t *arrays;
    struct buffer undo;
    struct paused paused;
    struct dither *dither; /* NULL until an image needs it */
    uint8_t table_image[FORM_SLACK + TABLE_SIZE + FORM_SLACK];
};

/* NULL if memory ran out. */
struct session *session_new(struct machine *machine);
void session_free(struct session *session);

/* The memory that it keeps for a request that is done in parts. */
size_t session_paused_bytes(const struct session *session);
void session_forget_paused(struct session *session);

void session_follow_mode(struct session *session);

/* `address` is that of a system or loaded font. */
void session_use_font(struct session *session, uint32_t address);

static inline int session_word(const struct session *session, enum linea_field field)
{
    return session->own.values[slot_of[field]];
}

static inline uint32_t session_address(const struct session *session, enum linea_field field)
{
    return (uint32_t)session->own.values[slot_of[field]];
}

static inline void session_set_word(struct session *session, enum linea_field field, int value)
{
    session->own.values[slot_of[field]] = (int16_t)value;
}

static inline void session_set_address(struct session *session, enum linea_field field,
                                       uint32_t address)
{
    session->own.values[slot_of[field]] = (int32_t)address;
}

/* Sets the COLBITs, and the planes above them. */
void session_set_ink(struct session *session, int index);

/* The palette index that the COLBITs make. */
static inline int session_ink(const struct session *session)
{
    const int32_t *bits = &session->own.values[SLOT_COLBIT0];
    return session->own.upper_ink | (bits[0] != 0) | (bits[1] != 0) << 1 | (bits[2] != 0) << 2 |
           (bits[3] != 0) << 3;
}

static inline struct box session_clip(const struct session *session)
{
    const int32_t *values = session->own.values;
    return (struct box){values[SLOT_XMINCL], values[SLOT_YMINCL], values[SLOT_XMAXCL],
                        values[SLOT_YMAXCL]};
}
