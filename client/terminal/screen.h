/* The terminal's hold on the daemon's screen, through changes of mode and restarts. */
#pragma once

#include "client/terminal/picture/painter.h"

/* The terminal borrows the VT52's cursor, which other programs may use too. */
struct vt52_state {
    int32_t column, row, font;
};

struct screen {
    struct linea *linea;
    const char *font_name; /* NULL for the mode's system font */
    struct screen_font font;
    struct painter painter;
    int width, height, planes;
    bool attached;
    bool stale_paint; /* a painting for the old mode has landed in the new one */
    int32_t cursor_was_off;
    struct vt52_state left, found; /* as the terminal left it, and as it last saw it */
};

/* For a new connection. These two leave the cause of a failure in linea_error(). */
bool screen_take_input(struct screen *screen);
bool screen_choose_font(struct screen *screen);

/* Fits the emulator to the mode and the font. With `just_reset`, a change of mode has cleared the
 * screen; otherwise the next painting does. */
bool screen_attach(struct screen *screen, struct emulator *emulator, bool just_reset);

/* Whether a program that the user has started, such as a game, has taken the keys. The mouse and
 * the screen are then its own too. */
bool screen_is_lent(const struct screen *screen);

/* Reads the palette and the VT52's state, for which there are no events. */
void screen_look(struct screen *screen);

/* If a program has written to the VT52, its text stays, and the terminal goes on after it. */
void screen_follow_vt52(struct screen *screen, struct emulator *emulator);

/* Returns when the daemon has done it. */
void screen_paint(struct screen *screen, const struct view *view, struct emulator *emulator);

VTermPos screen_cell_at(const struct screen *screen, int x, int y);
void screen_release(struct screen *screen);
