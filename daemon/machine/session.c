#include "daemon/machine/session.h"

#include "daemon/draw/polygon.h"
#include "daemon/machine/client_ram.h"

#include <malloc.h>
#include <stdlib.h>
#include <string.h>

/* PTSIN comes last, with room for the most vertices. */
enum default_array {
    AT_PATTERN = 0,
    AT_WORK = 0x200,
    AT_CONTRL = 0x400,
    AT_INTOUT = 0x800,
    AT_PTSOUT = 0xc00,
    AT_INTIN = 0x1000,
    AT_PTSIN = 0x4000,
};

enum { BLACK = 15 };

static const struct {
    enum linea_field field;
    int32_t value;
} defaults[] = {
    {LINEA_CONTRL, ARRAYS_ADDRESS + AT_CONTRL},
    {LINEA_INTIN, ARRAYS_ADDRESS + AT_INTIN},
    {LINEA_PTSIN, ARRAYS_ADDRESS + AT_PTSIN},
    {LINEA_INTOUT, ARRAYS_ADDRESS + AT_INTOUT},
    {LINEA_PTSOUT, ARRAYS_ADDRESS + AT_PTSOUT},
    {LINEA_PATPTR, ARRAYS_ADDRESS + AT_PATTERN},
    {LINEA_CUR_WORK, ARRAYS_ADDRESS + AT_WORK},
    {LINEA_COLBIT0, 1},
    {LINEA_COLBIT1, 1},
    {LINEA_COLBIT2, 1},
    {LINEA_COLBIT3, 1},
    {LINEA_TEXTFG, BLACK},
    {LINEA_LSTLIN, -1},
    {LINEA_LNMASK, -1},
    {LINEA_XDDA, INT16_MIN},
    {LINEA_PAPER, NO_PAPER},
};

struct session *session_new(struct machine *machine)
{
    struct session *session = calloc(1, sizeof *session);
    if (!session || !(session->arrays = form_memory_new(ARRAYS_SIZE))) {
        free(session);
        return NULL;
    }
    session->machine = machine;
    session->next = machine->sessions;
    machine->sessions = session;
    for (size_t i = 0; i < COUNT_OF(defaults); i++)
        session->own.values[slot_of[defaults[i].field]] = defaults[i].value;
    memset(session->arrays + AT_PATTERN, 0xff, 8UL * PATTERN_PLANE_BYTES);
    put16(session->arrays + AT_WORK + WORK_FILL_COLOUR, BLACK);
    session_follow_mode(session);
    return session;
}

void session_free(struct session *session)
{
    struct session **link = &session->machine->sessions;
    while (*link != session)
        link = &(*link)->next;
    *link = session->next;
    if (session->machine->console.last_writer == session)
        session->machine->console.last_writer = NULL;
    ram_free(session);
    form_memory_free(session->arrays);
    session_forget_paused(session);
    buffer_free(&session->undo);
    free(session->dither);
    free(session);
}

size_t session_paused_bytes(const struct session *session)
{
    const struct paused *paused = &session->paused;
    size_t bytes = paused->bytes + malloc_usable_size(paused->polygon);
    return session->machine->budget.counts_mappings ? bytes + malloc_usable_size(paused->state)
                                                    : bytes;
}

void session_forget_paused(struct session *session)
{
    struct paused *paused = &session->paused;
    free(paused->state);
    form_memory_free(paused->scratch);
    polygon_forget(&paused->polygon);
    buffer_truncate(&session->undo, 0);
    buffer_trim(&session->undo);
    *paused = (struct paused){0};
}

void session_set_ink(struct session *session, int index)
{
    for (int plane = 0; plane < 4; plane++)
        session_set_word(session, LINEA_COLBIT0 + plane, index >> plane & 1);
    session->own.upper_ink = index & ~15;
}

/* A colour that was given as RGB takes the nearest entry of the new mode's palette. */
static void follow_palette(struct session *session)
{
    static const enum linea_field variables[OWN_COLOURS] = {
        [OWN_TEXT] = LINEA_TEXTFG, [OWN_TEXT_BACKGROUND] = LINEA_TEXTBG, [OWN_PAPER] = LINEA_PAPER};
    const struct screen *screen = &session->machine->screen;
    struct variables *own = &session->own;
    uint8_t *fill = session->arrays + AT_WORK + WORK_FILL_COLOUR;
    for (int which = 0; which < OWN_COLOURS; which++) {
        if (!own->exact[which])
            continue;
        int index =
            colour_nearest(screen->palette, screen_colours(screen), own->exact[which] & ALL_RGB);
        if (which == OWN_INK) {
            session_set_ink(session, index);
        } else if (which != OWN_FILL) {
            session_set_word(session, variables[which], index);
        } else if (session_address(session, LINEA_CUR_WORK) == ARRAYS_ADDRESS + AT_WORK &&
                   get16(fill) == own->fill_index) {
            own->fill_index = index;
            put16(fill, (uint32_t)index);
        }
    }
}

void session_follow_mode(struct session *session)
{
    const struct screen *screen = &session->machine->screen;
    session_set_address(session, LINEA_LOGBASE, LINEA_SCREEN);
    session_set_word(session, LINEA_PLANES, screen->mode.planes);
    session_set_word(session, LINEA_WIDTH, (int)screen->form.pitch);
    session_set_word(session, LINEA_XMINCL, 0);
    session_set_word(session, LINEA_YMINCL, 0);
    session_set_word(session, LINEA_XMAXCL, screen->mode.width - 1);
    session_set_word(session, LINEA_YMAXCL, screen->mode.height - 1);
    follow_palette(session);
    uint32_t font = session_address(session, LINEA_CUR_FONT);
    bool is_loaded = font >= LINEA_LOADED_FONTS && fonts_name_at(&session->machine->fonts, font);
    if (!is_loaded)
        session_use_font(session, machine_system_font(session->machine));
}

void session_use_font(struct session *session, uint32_t address)
{
    static const struct {
        enum linea_field field;
        enum font_header from;
    } copied[] = {
        {LINEA_FWIDTH, FONT_FORM_WIDTH}, {LINEA_DELY, FONT_FORM_HEIGHT},
        {LINEA_DELX, FONT_WIDEST_CELL},  {LINEA_WEIGHT, FONT_THICKEN},
        {LINEA_LITEMASK, FONT_LIGHTEN},  {LINEA_SKEWMASK, FONT_SKEW},
        {LINEA_LOFF, FONT_LEFT_OFFSET},  {LINEA_ROFF, FONT_RIGHT_OFFSET},
    };
    const uint8_t *header = fonts_bytes(&session->machine->fonts, address);
    for (size_t i = 0; i < COUNT_OF(copied); i++)
        session_set_word(session, copied[i].field, get16(header + copied[i].from));
    session_set_address(session, LINEA_CUR_FONT, address);
    session_set_address(session, LINEA_FBASE, get32(header + FONT_FORM));
    session_set_word(session, LINEA_MONO, (get16(header + FONT_FLAGS) & FONT_IS_MONOSPACED) != 0);
    session_set_word(session, LINEA_SOURCEY, 0);
}
