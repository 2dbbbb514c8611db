#include "client/terminal/screen.h"

#include "base/log.h"
#include "protocol/mode.h"

/* A change of mode resets the clip rectangle, which the terminal has no other use for. */
static const enum linea_field same_mode_mark = LINEA_XMINCL;

bool screen_take_input(struct screen *screen)
{
    static const enum linea_event_kind kinds[] = {LINEA_EVENT_MODE, LINEA_EVENT_MOTION,
                                                  LINEA_EVENT_BUTTON, LINEA_EVENT_WHEEL,
                                                  LINEA_EVENT_KEY};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        linea_watch(screen->linea, kinds[i]);
    return linea_get(screen->linea, LINEA_V_HID_CNT, &screen->cursor_was_off) == 0 &&
           linea_sync(screen->linea) == 0;
}

/* The VT52 gets the font too, so that its cursor has the terminal's cell. */
static bool use_font(struct linea *linea, const char *name)
{
    static const char query[] = "get FONT";
    const char *reply;
    if ((name && (linea_set_name(linea, LINEA_FONT, name) < 0 || linea_sync(linea) < 0)) ||
        linea_request(linea, query, strlen(query), &reply) < 0)
        return false;
    struct buffer line = {0};
    buffer_printf(&line, "conout %s", reply + strlen("ok "));
    int result = linea_request(linea, buffer_string(&line), buffer_length(&line), NULL);
    buffer_free(&line);
    return result == 0 && linea_sync(linea) == 0;
}

bool screen_choose_font(struct screen *screen)
{
    return use_font(screen->linea, screen->font_name);
}

static void choose_font_or_system(struct screen *screen)
{
    if (screen_choose_font(screen) || linea_is_lost(screen->linea))
        return;
    log_line("warning: the terminal goes on in a system font: %s", linea_error(screen->linea));
    use_font(screen->linea, "8x16");
}

bool screen_is_lent(const struct screen *screen)
{
    const char *reply;
    return linea_request(screen->linea, "info", strlen("info"), &reply) == 0 &&
           strstr(reply, " KEYS=taken");
}

void screen_look(struct screen *screen)
{
    static const enum linea_field wanted[] = {LINEA_V_CUR_XY, LINEA_V_FNT_AD};
    int32_t values[3];
    uint32_t palette[PALETTE_SIZE];
    int colours = linea_get_palette(screen->linea, palette);
    if (colours > 0)
        inks_use_palette(&screen->painter.inks, palette, colours, screen->planes == TRUE_COLOUR);
    if (linea_get_many(screen->linea, wanted, COUNT_OF(wanted), values, COUNT_OF(values)) == 0)
        screen->found = (struct vt52_state){values[0], values[1], values[2]};
}

/* As after `linea show`, which sets the mode for a picture that old text must not spoil. */
static bool shows_a_picture(const struct screen *screen)
{
    const struct inks *inks = &screen->painter.inks;
    uint32_t boot[PALETTE_SIZE];
    colour_boot_palette(boot, screen->planes);
    if (memcmp(boot, inks->palette, (size_t)inks->count * sizeof *boot) != 0)
        return true;
    if (screen->stale_paint)
        return false;
    uint8_t start[1 << 15];
    size_t size = min_size(
        sizeof start, mode_bytes((struct mode){screen->width, screen->height, screen->planes}));
    return size > TRUE_COLOUR_BYTES && linea_peek(screen->linea, LINEA_SCREEN, start, size) == 0 &&
           memcmp(start, start + TRUE_COLOUR_BYTES, size - TRUE_COLOUR_BYTES) != 0;
}

bool screen_attach(struct screen *screen, struct emulator *emulator, bool just_reset)
{
    const struct screen_font *font = &screen->font;
    screen->attached = false;
    linea_set(screen->linea, same_mode_mark, 1);
    choose_font_or_system(screen);
    if (linea_get_mode(screen->linea, &screen->width, &screen->height, &screen->planes) < 0 ||
        !screen_font_read(&screen->font, screen->linea) ||
        !emulator_resize(emulator, screen->width / font->width, screen->height / font->height) ||
        !painter_start(&screen->painter, font, emulator->grid, screen->width, screen->height))
        return false;
    screen_look(screen);
    if (linea_is_lost(screen->linea))
        return false;
    screen->left = screen->found;
    emulator->journal = (struct journal){.wiped = !just_reset || screen->stale_paint};
    if (just_reset && (screen_is_lent(screen) || shows_a_picture(screen)))
        painter_give_way(&screen->painter, emulator);
    screen->stale_paint = false;
    screen->attached = true;
    return true;
}

void screen_follow_vt52(struct screen *screen, struct emulator *emulator)
{
    struct vt52_state left = screen->left, found = screen->found;
    if (found.font != left.font) {
        screen_attach(screen, emulator, false);
    } else if (found.column != left.column || found.row != left.row) {
        screen->left = found;
        if (emulator_on_alternate(emulator)) {
            emulator->journal.wiped = true; /* a full-screen program's cursor is its own */
            return;
        }
        emulator_move_cursor(emulator, (VTermPos){found.row, found.column});
        emulator_obey(emulator, "\033[J");
        painter_give_way(&screen->painter, emulator);
    }
}

static void show_cursor(const struct screen *screen, bool shown)
{
    linea_conout(screen->linea, shown ? "\033e" : "\033f", 2);
}

static void place_cursor(struct screen *screen, const struct view *view,
                         const struct emulator *emulator)
{
    VTermPos cursor = emulator_cursor(emulator);
    int16_t place[] = {
        (int16_t)min_int(cursor.col, max_int(screen->width / screen->font.width - 1, 0)),
        (int16_t)cursor.row,
    };
    linea_set_words(screen->linea, LINEA_V_CUR_XY, place, COUNT_OF(place));
    screen->left.column = screen->found.column = place[0];
    screen->left.row = screen->found.row = place[1];
    show_cursor(screen, !emulator->modes.cursor_hidden && !view_lines_back(view, emulator));
}

void screen_paint(struct screen *screen, const struct view *view, struct emulator *emulator)
{
    if (!screen->attached)
        return;
    linea_begin(screen->linea);
    painter_paint(&screen->painter, screen->linea, view, emulator);
    place_cursor(screen, view, emulator);
    linea_end(screen->linea);
    int32_t same_mode;
    if (linea_get(screen->linea, same_mode_mark, &same_mode) == 0 && !same_mode)
        screen->stale_paint = true;
}

VTermPos screen_cell_at(const struct screen *screen, int x, int y)
{
    return (VTermPos){clamp_int(y / screen->font.height, 0, screen->painter.rows - 1),
                      clamp_int(x / screen->font.width, 0, screen->painter.columns - 1)};
}

void screen_release(struct screen *screen)
{
    if (screen->attached)
        show_cursor(screen, !screen->cursor_was_off);
    painter_free(&screen->painter);
    screen_font_free(&screen->font);
}
