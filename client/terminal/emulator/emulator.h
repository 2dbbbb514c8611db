/* An xterm without its picture or its pty: libvterm's state layer, and the cells that it fills. */
#pragma once

#include "base/buffer.h"
#include "client/terminal/emulator/grid.h"

enum {
    SCROLLBACK_LINES = 2000,
    MOST_CELLS_A_SIDE = 1024,
    LEAST_COLUMNS = 2, /* for a wide character */
    MOST_SCROLLS = 32,
};

struct scroll {
    VTermRect area;
    int up; /* negative is down */
};

/* What has happened since the last painting that comparing cells would not tell. */
struct journal {
    bool wiped; /* the whole screen was erased, and so are any drawings on it */
    int scroll_count;
    struct scroll scrolls[MOST_SCROLLS];
};

/* The modes that libvterm lacks, gets wrong or keeps to itself. */
struct emulator_modes {
    bool cursor_hidden, reversed, inserting, origin, side_margins, reports_mouse;
    int region_top, region_end;
};

struct emulator {
    VTerm *vterm;
    VTermState *state;
    struct grid main, alternate, *grid;
    VTermPos main_cursor; /* kept while the alternate screen is in use */
    struct emulator_modes modes;
    struct cell pen;
    uint32_t character;  /* the one that libvterm's stand-in stands for */
    VTermPos last_glyph; /* the last cell written */
    bool after_glyph;    /* the cursor has not been moved since */
    struct journal journal;
    struct buffer to_program; /* keys, mouse reports and answers */
};

/* It must stay where it is. Sizes are brought within the limits. */
bool emulator_init(struct emulator *emulator, int columns, int rows);
void emulator_free(struct emulator *emulator);

/* If memory runs out, the size stays as it was. */
bool emulator_resize(struct emulator *emulator, int columns, int rows);

VTermPos emulator_cursor(const struct emulator *emulator);
void emulator_move_cursor(struct emulator *emulator, VTermPos to);

/* Whether the last column has just been written, so that the next character starts a new row. */
bool emulator_is_about_to_wrap(const struct emulator *emulator);

/* Hands libvterm plain ASCII and whole sequences that are known to be safe. A program's own output
 * goes through intake.h. */
void emulator_obey(struct emulator *emulator, const char *text);

/* A character beyond ASCII, which takes 1 or 2 cells, or with 0 joins the one before. */
void emulator_put(struct emulator *emulator, uint32_t character, int width);

/* Deletes cells at the cursor, or with a negative count inserts blank ones. */
void emulator_delete_cells(struct emulator *emulator, int count);

void emulator_use_alternate(struct emulator *emulator, bool alternate);

/* A hard reset clears the screen too. */
void emulator_reset(struct emulator *emulator, bool hard);

/* Whether the program has left so much unread that it should be sent no more. */
bool emulator_is_backed_up(const struct emulator *emulator);

static inline bool emulator_on_alternate(const struct emulator *emulator)
{
    return emulator->grid == &emulator->alternate;
}
