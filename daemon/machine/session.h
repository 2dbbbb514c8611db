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

/* The private fields come first in the list. */
enum { OWN_FIELDS = LINEA_FONT };

struct variables {
    int32_t values[OWN_FIELDS]; /* words are sign-extended */
    int upper_ink;              /* what COLBIT4 to COLBIT7 would be, as bits of a pixel value */
};

struct session {
    struct variables own;
    struct machine *machine;
    struct session *next;
    uint8_t *ram; /* NULL until it is used */
    uint8_t *arrays;
    struct buffer undo;
    struct scan *paused_polygon;
    uint8_t table_image[FORM_SLACK + TABLE_SIZE + FORM_SLACK];
};

/* NULL if memory ran out. */
struct session *session_new(struct machine *machine);
void session_free(struct session *session);

void session_follow_mode(struct session *session);

/* `address` is that of a system or loaded font. */
void session_use_font(struct session *session, uint32_t address);

static inline int session_word(const struct session *session, enum linea_field field)
{
    return session->own.values[field];
}

static inline uint32_t session_address(const struct session *session, enum linea_field field)
{
    return (uint32_t)session->own.values[field];
}

static inline void session_set_word(struct session *session, enum linea_field field, int value)
{
    session->own.values[field] = (int16_t)value;
}

static inline void session_set_address(struct session *session, enum linea_field field,
                                       uint32_t address)
{
    session->own.values[field] = (int32_t)address;
}

/* The pixel value that the COLBITs make. */
static inline int session_ink(const struct session *session)
{
    const int32_t *bits = &session->own.values[LINEA_COLBIT0];
    return session->own.upper_ink | (bits[0] != 0) | (bits[1] != 0) << 1 | (bits[2] != 0) << 2 |
           (bits[3] != 0) << 3;
}

static inline struct box session_clip(const struct session *session)
{
    const int32_t *values = session->own.values;
    return (struct box){values[LINEA_XMINCL], values[LINEA_YMINCL], values[LINEA_XMAXCL],
                        values[LINEA_YMAXCL]};
}
