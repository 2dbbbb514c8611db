#include "client/terminal/emulator/state_callbacks.h"

#include "client/terminal/emulator/emulator.h"

/* No position that libvterm gives is trusted to lie on the screen. */
static VTermRect on_grid(const struct grid *grid, VTermRect area)
{
    int top = clamp_int(area.start_row, 0, grid->rows);
    int left = clamp_int(area.start_col, 0, grid->columns);
    return (VTermRect){top, clamp_int(area.end_row, top, grid->rows), left,
                       clamp_int(area.end_col, left, grid->columns)};
}

static int put_glyph(VTermGlyphInfo *glyph, VTermPos at, void *context)
{
    struct emulator *emulator = context;
    struct grid *grid = emulator->grid;
    bool wide = glyph->width == 2;
    if (at.row < 0 || at.row >= grid->rows || at.col < 0 || at.col + wide >= grid->columns)
        return true;
    bool row_was_full =
        emulator->after_glyph && emulator->last_glyph.col + wide >= grid->columns - 1;
    if (row_was_full && !at.col && at.row)
        grid->lines[at.row - 1].wrapped = true;
    struct line *line = &grid->lines[at.row];
    if (at.col > line->length) /* only a gap needs blanking */
        line_reach(line, at.col);
    line->length = max_int(line->length, at.col + wide + 1);
    struct cell *cell = &line->cells[at.col];
    *cell = emulator->pen;
    cell->text[0] = emulator->character ? emulator->character : glyph->chars[0];
    if (wide) {
        cell[1] = cell[0];
        cell[0].style |= CELL_LEFT_HALF;
        cell[1].style |= CELL_RIGHT_HALF;
    }
    emulator->last_glyph = (VTermPos){at.row, at.col + wide};
    emulator->after_glyph = true;
    return true;
}

static int move_cursor(VTermPos to, VTermPos from, int visible, void *context)
{
    (void)from, (void)visible;
    struct emulator *emulator = context;
    VTermPos last = emulator->last_glyph;
    emulator->after_glyph &= to.row == last.row && abs(to.col - last.col) <= 1;
    return true;
}

static void note_scroll(struct journal *journal, VTermRect area, int up)
{
    int height = area.end_row - area.start_row;
    struct scroll *last = &journal->scrolls[max_int(journal->scroll_count - 1, 0)];
    if (journal->wiped)
        return;
    if (journal->scroll_count && !memcmp(&last->area, &area, sizeof area) &&
        (last->up > 0) == (up > 0))
        last->up = clamp_int(last->up + up, -height, height);
    else if (journal->scroll_count < MOST_SCROLLS)
        journal->scrolls[journal->scroll_count++] = (struct scroll){area, up};
    else
        *journal = (struct journal){.wiped = true};
}

static int scroll_area(VTermRect area, int up, int left, void *context)
{
    struct emulator *emulator = context;
    struct grid *grid = emulator->grid;
    area = on_grid(grid, area);
    int height = area.end_row - area.start_row, width = area.end_col - area.start_col;
    if (!height || !width)
        return true;
    if (left)
        grid_scroll_left(grid, area, clamp_int(left, -width, width), emulator->pen.paper);
    up = clamp_int(up, -height, height);
    if (!up)
        return true;
    note_scroll(&emulator->journal, area, up);
    if (up < 0 || area.start_row || width < grid->columns) {
        grid_scroll_up(grid, area, up, emulator->pen.paper);
        return true;
    }
    for (int i = 0; i < up; i++) {
        grid_save_top_row(grid);
        grid_scroll_up(grid, area, 1, emulator->pen.paper);
    }
    return true;
}

static int erase_area(VTermRect area, int selective, void *context)
{
    (void)selective;
    struct emulator *emulator = context;
    struct grid *grid = emulator->grid;
    area = on_grid(grid, area);
    /* grep erases to the line's end after each colour, which must spare a full row's last cell. */
    if (area.start_col && emulator_is_about_to_wrap(emulator))
        return true;
    grid_erase(grid, area, emulator->pen.paper);
    if (area.end_row - area.start_row == grid->rows &&
        area.end_col - area.start_col == grid->columns)
        emulator->journal = (struct journal){.wiped = true};
    return true;
}

static int reset_pen(void *context)
{
    struct emulator *emulator = context;
    emulator->pen = blank_cell;
    return true;
}

static uint32_t colour_of(const VTermColor *colour)
{
    if (colour->type & VTERM_COLOR_DEFAULT_MASK)
        return DEFAULT_COLOUR;
    if (VTERM_COLOR_IS_INDEXED(colour))
        return NUMBERED_COLOUR | colour->indexed.idx;
    return RGB_COLOUR | (uint32_t)(colour->rgb.red << 16 | colour->rgb.green << 8) |
           colour->rgb.blue;
}

static int set_pen(VTermAttr attribute, VTermValue *value, void *context)
{
    static const uint32_t styles[VTERM_N_ATTRS] = {
        [VTERM_ATTR_BOLD] = CELL_BOLD,
        [VTERM_ATTR_ITALIC] = CELL_ITALIC,
        [VTERM_ATTR_UNDERLINE] = CELL_UNDERLINED,
        [VTERM_ATTR_STRIKE] = CELL_STRUCK,
        [VTERM_ATTR_REVERSE] = CELL_REVERSED,
    };
    struct cell *pen = &((struct emulator *)context)->pen;
    if (attribute == VTERM_ATTR_FOREGROUND)
        pen->ink = colour_of(&value->color);
    else if (attribute == VTERM_ATTR_BACKGROUND)
        pen->paper = colour_of(&value->color);
    else if (attribute < VTERM_N_ATTRS)
        pen->style = (pen->style & ~styles[attribute]) | (value->number ? styles[attribute] : 0);
    return true;
}

static int set_property(VTermProp property, VTermValue *value, void *context)
{
    struct emulator *emulator = context;
    if (property == VTERM_PROP_REVERSE)
        emulator->modes.reversed = value->boolean;
    if (property == VTERM_PROP_MOUSE)
        emulator->modes.reports_mouse = value->number != VTERM_PROP_MOUSE_NONE;
    return true;
}

const VTermStateCallbacks state_callbacks = {
    .putglyph = put_glyph,
    .movecursor = move_cursor,
    .scrollrect = scroll_area,
    .erase = erase_area,
    .initpen = reset_pen,
    .setpenattr = set_pen,
    .settermprop = set_property,
};
