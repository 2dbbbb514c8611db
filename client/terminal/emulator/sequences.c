#include "client/terminal/emulator/sequences.h"

#include "client/terminal/emulator/rendition.h"

enum { INSERT_MODE = 4 };
enum private_mode {
    ORIGIN = 6,
    SHOW_CURSOR = 25,
    OLD_ALTERNATE_SCREEN = 47,
    SIDE_MARGINS = 69,
    ALTERNATE_SCREEN = 1047,
    SAVE_CURSOR = 1048,
    SAVE_AND_ALTERNATE = 1049,
};

static void save_cursor(struct emulator *emulator)
{
    emulator_obey(emulator, "\0337");
}

/* The screen may have shrunk since it was saved. */
static void restore_cursor(struct emulator *emulator)
{
    emulator_obey(emulator, "\0338");
    emulator->after_glyph = false;
    VTermPos cursor = emulator_cursor(emulator);
    if (cursor.row >= emulator->grid->rows || cursor.col >= emulator->grid->columns)
        emulator_move_cursor(emulator, cursor);
}

void perform_escape(struct emulator *emulator, const char *bytes, size_t length)
{
    bool chooses_characters = length == 2 && bytes[0] >= '(' && bytes[0] <= '+';
    bool fills_screen = length == 2 && bytes[0] == '#' && bytes[1] == '8';
    if (chooses_characters || fills_screen)
        emulator_obey(emulator, (char[]){'\033', bytes[0], bytes[1], 0});
    else if (length == 1 && *bytes == 'c')
        emulator_reset(emulator, true);
    else if (length == 1 && *bytes == '8')
        restore_cursor(emulator);
    else if (length == 1 && strchr("7=>no", *bytes))
        emulator_obey(emulator, (char[]){'\033', *bytes, 0});
}

static void save_and_use_alternate(struct emulator *emulator, bool on)
{
    if (on == emulator_on_alternate(emulator))
        return;
    if (on)
        save_cursor(emulator);
    emulator_use_alternate(emulator, on);
    if (!on) {
        restore_cursor(emulator);
        emulator_move_cursor(emulator, emulator->main_cursor); /* the program may save one too */
    }
}

/* Returns whether libvterm is to hear of it. */
static bool set_private_mode(struct emulator *emulator, int mode, bool on)
{
    switch (mode) {
    case ORIGIN:
        emulator->modes.origin = on;
        return true;
    case SIDE_MARGINS:
        emulator->modes.side_margins = on;
        return true;
    case SHOW_CURSOR: /* libvterm would save it with the cursor's place */
        emulator->modes.cursor_hidden = !on;
        return true;
    case OLD_ALTERNATE_SCREEN:
    case ALTERNATE_SCREEN:
        emulator_use_alternate(emulator, on);
        return false;
    case SAVE_CURSOR:
        if (on)
            save_cursor(emulator);
        else
            restore_cursor(emulator);
        return false;
    case SAVE_AND_ALTERNATE:
        save_and_use_alternate(emulator, on);
        return false;
    default:
        return true;
    }
}

/* One at a time: version 0.1 heeds only the first, and ncurses asks for the mouse with two. */
static void set_modes(struct emulator *emulator, const struct csi *csi)
{
    bool on = csi->final == 'h';
    for (int i = 0; i < csi->count; i++) {
        struct csi one = {csi->leader, 0, csi->final, 1, {csi->numbers[i]}};
        if (!csi->leader && csi->numbers[i] == INSERT_MODE)
            emulator->modes.inserting = on;
        if (!csi->leader || set_private_mode(emulator, csi->numbers[i], on))
            csi_pass_on(emulator, &one);
    }
}

static void set_region(struct emulator *emulator, const struct csi *csi)
{
    int rows = emulator->grid->rows, top = max_int(csi->numbers[0], 1) - 1;
    int end = csi->numbers[1] ? min_int(csi->numbers[1], rows) : rows;
    if (end - top < 2)
        return;
    emulator->modes.region_top = top;
    emulator->modes.region_end = end;
    csi_pass_on(emulator, csi);
}

static void set_side_margins(struct emulator *emulator, const struct csi *csi)
{
    int columns = emulator->grid->columns, left = max_int(csi->numbers[0], 1) - 1;
    int end = csi->numbers[1] ? min_int(csi->numbers[1], columns) : columns;
    if (end - left >= 2)
        csi_pass_on(emulator, csi);
}

/* The scroll region's edge stops the cursor. */
static void move_up_or_down(struct emulator *emulator, const struct csi *csi)
{
    const struct emulator_modes *modes = &emulator->modes;
    VTermPos at = emulator_cursor(emulator);
    int count = max_int(csi->numbers[0], 1);
    if (csi->final == 'A' || csi->final == 'F')
        at.row = max_int(at.row - count, at.row >= modes->region_top ? modes->region_top : 0);
    else if (at.row < modes->region_end)
        at.row = min_int(at.row + count, modes->region_end - 1);
    else
        at.row += count;
    if (csi->final == 'E' || csi->final == 'F')
        at.col = 0;
    emulator_move_cursor(emulator, at);
}

/* libvterm would do neither above or below the scroll region. */
static void insert_or_delete(struct emulator *emulator, const struct csi *csi)
{
    int count = max_int(csi->numbers[0], 1);
    if (emulator->modes.side_margins)
        csi_pass_on(emulator, csi);
    else
        emulator_delete_cells(emulator, csi->final == 'P' ? count : -count);
}

static void erase_in_screen(struct emulator *emulator, const struct csi *csi)
{
    enum { BELOW = 0, HISTORY = 3 };
    VTermPos cursor = emulator_cursor(emulator);
    if (csi->numbers[0] == HISTORY)
        emulator->main.history_length = 0;
    else if (csi->numbers[0] == BELOW && !cursor.row && !cursor.col)
        emulator_obey(emulator, "\033[2J"); /* in one piece, so that drawings go too */
    else
        csi_pass_on(emulator, csi);
}

static void perform_plain(struct emulator *emulator, const struct csi *csi)
{
    emulator->after_glyph &= strchr("mJKXP@hlns", csi->final) != NULL; /* these keep the cursor */
    switch (csi->final) {
    case 'm':
        set_rendition(emulator, csi);
        break;
    case 'A':
    case 'B':
    case 'E':
    case 'F':
        move_up_or_down(emulator, csi);
        break;
    case '@':
    case 'P':
        insert_or_delete(emulator, csi);
        break;
    case 'J':
        erase_in_screen(emulator, csi);
        break;
    case 'r':
        set_region(emulator, csi);
        break;
    case 's':
        if (emulator->modes.side_margins)
            set_side_margins(emulator, csi);
        else
            save_cursor(emulator);
        break;
    case 'u':
        restore_cursor(emulator);
        break;
    default:
        csi_pass_on(emulator, csi);
    }
}

void perform_csi(struct emulator *emulator, const struct csi *csi)
{
    bool is_query = csi->final == 'n' || csi->final == 'c';
    bool is_private = csi->leader == '?';
    if (csi->intermediate == '!' && csi->final == 'p')
        emulator_reset(emulator, false);
    else if (csi->intermediate || (is_query && emulator_is_backed_up(emulator)))
        return;
    else if ((csi->final == 'h' || csi->final == 'l') && (is_private || !csi->leader))
        set_modes(emulator, csi);
    else if (!csi->leader)
        perform_plain(emulator, csi);
    else if (is_query || (is_private && (csi->final == 'J' || csi->final == 'K')))
        csi_pass_on(emulator, csi);
}
