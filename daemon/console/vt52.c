#include "daemon/console/vt52.h"

#include "daemon/console/cells.h"

enum { ESC = 27, TAB_WIDTH = 8, ESCAPE_COLOURS = 16 };

void vt52_reset(struct vt52 *vt52, struct screen *screen, struct damage *damage,
                const struct font *font, int cell_width)
{
    *vt52 = (struct vt52){.screen = screen, .damage = damage, .fg = -1, .wrap = true};
    vt52_set_font(vt52, font, cell_width);
}

void vt52_set_font(struct vt52 *vt52, const struct font *font, int cell_width)
{
    vt52->font = *font;
    vt52->cell_width = cell_width;
    vt52->columns = max_int(vt52->screen->mode.width / cell_width, 1);
    vt52->rows = max_int(vt52->screen->mode.height / font->height, 1);
    vt52_move(vt52, vt52->x, vt52->y);
}

void vt52_move(struct vt52 *vt52, int x, int y)
{
    vt52->x = clamp_int(x, 0, vt52->columns - 1);
    vt52->y = clamp_int(y, 0, vt52->rows - 1);
}

struct box vt52_cursor_box(const struct vt52 *vt52)
{
    return cells_to_pixels(vt52, box_at(vt52->x, vt52->y, 1, 1));
}

static bool feeds_line(uint8_t byte)
{
    return byte == '\n' || byte == '\v' || byte == '\f';
}

/* Scrolling is the slow part, so it is done at once for all the line feeds that are sure to follow
 * with the same background. */
static void line_feed(struct vt52 *vt52, const uint8_t *ahead, const uint8_t *end)
{
    if (vt52->y < vt52->rows - 1) {
        vt52->y++;
        return;
    }
    int count = 1;
    for (; ahead < end && *ahead != ESC && count < vt52->rows; ahead++)
        count += feeds_line(*ahead);
    cells_scroll(vt52, 0, count);
    vt52->y -= count - 1;
}

static void erase_in_row(const struct vt52 *vt52, int first, int last)
{
    cells_erase(vt52, (struct box){first, vt52->y, last, vt52->y});
}

static void erase_rows(const struct vt52 *vt52, int first, int last)
{
    cells_erase(vt52, (struct box){0, first, vt52->columns - 1, last});
}

/* The escapes that change pixels. */
static void edit(struct vt52 *vt52, uint8_t letter)
{
    switch (letter) {
    case 'E':
        erase_rows(vt52, 0, vt52->rows - 1);
        vt52_move(vt52, 0, 0);
        break;
    case 'I':
        if (!vt52->y)
            cells_scroll(vt52, 0, -1);
        vt52_move(vt52, vt52->x, vt52->y - 1);
        break;
    case 'J':
        erase_rows(vt52, vt52->y + 1, vt52->rows - 1);
        /* fall through */
    case 'K':
        erase_in_row(vt52, vt52->x, vt52->columns - 1);
        break;
    case 'd':
        erase_rows(vt52, 0, vt52->y - 1);
        /* fall through */
    case 'o':
        erase_in_row(vt52, 0, vt52->x);
        break;
    case 'L':
    case 'M':
        cells_scroll(vt52, vt52->y, letter == 'M' ? 1 : -1);
        vt52->x = 0;
        break;
    case 'l':
        erase_rows(vt52, vt52->y, vt52->y);
        vt52->x = 0;
        break;
    default:
        break;
    }
}

/* Programs send '0' plus the colour, so eight planes still take four bits. */
static int escape_colour(const struct vt52 *vt52, uint8_t argument)
{
    return argument % min_int(screen_colours(vt52->screen), ESCAPE_COLOURS);
}

static void escape(struct vt52 *vt52, uint8_t letter, const uint8_t *arguments)
{
    switch (letter) {
    case 'A':
    case 'B':
        vt52_move(vt52, vt52->x, vt52->y + (letter == 'B' ? 1 : -1));
        break;
    case 'C':
    case 'D':
        vt52_move(vt52, vt52->x + (letter == 'C' ? 1 : -1), vt52->y);
        break;
    case 'H':
        vt52_move(vt52, 0, 0);
        break;
    case 'Y': /* a byte under 32 counts as far too large */
        vt52_move(vt52, (uint8_t)(arguments[1] - 32), (uint8_t)(arguments[0] - 32));
        break;
    case 'b':
        vt52->fg = escape_colour(vt52, arguments[0]);
        vt52->exact_fg = 0;
        break;
    case 'c':
        vt52->bg = escape_colour(vt52, arguments[0]);
        vt52->exact_bg = 0;
        break;
    case 'e':
    case 'f':
        vt52->cursor_on = letter == 'e';
        break;
    case 'j':
        vt52->saved_x = vt52->x;
        vt52->saved_y = vt52->y;
        break;
    case 'k': /* restoring forgets the place */
        vt52_move(vt52, vt52->saved_x, vt52->saved_y);
        vt52->saved_x = vt52->saved_y = 0;
        break;
    case 'p':
    case 'q':
        vt52->reverse = letter == 'p';
        break;
    case 'v':
    case 'w':
        vt52->wrap = letter == 'v';
        break;
    default:
        edit(vt52, letter);
    }
}

/* With the ESC and the letter. */
static int escape_length(uint8_t letter)
{
    if (letter == 'Y')
        return 4;
    return letter == 'b' || letter == 'c' ? 3 : 2;
}

static void continue_escape(struct vt52 *vt52, uint8_t byte)
{
    vt52->pending[vt52->pending_length++] = byte;
    uint8_t letter = vt52->pending[1];
    if (vt52->pending_length == escape_length(letter)) {
        vt52->pending_length = 0;
        escape(vt52, letter, vt52->pending + 2);
    }
}

/* Draws the characters at `text` that fit in this row, and returns what follows them. */
static const uint8_t *put_characters(struct vt52 *vt52, const uint8_t *text, const uint8_t *end)
{
    int count = 1, room = vt52->columns - vt52->x;
    while (count < room && text + count < end && text[count] >= ' ')
        count++;
    cells_draw(vt52, text, count);
    if (count == room && vt52->wrap) { /* at once, not when the next character comes */
        vt52->x = 0;
        line_feed(vt52, text + count, end);
    } else {
        vt52_move(vt52, vt52->x + count, vt52->y);
    }
    return text + count;
}

void vt52_write(struct vt52 *vt52, const uint8_t *bytes, size_t length)
{
    for (const uint8_t *end = bytes + length; bytes < end;) {
        if (!vt52->pending_length && *bytes >= ' ') {
            bytes = put_characters(vt52, bytes, end);
            continue;
        }
        uint8_t byte = *bytes++;
        if (vt52->pending_length || byte == ESC)
            continue_escape(vt52, byte);
        else if (feeds_line(byte))
            line_feed(vt52, bytes, end);
        else if (byte == '\b')
            vt52_move(vt52, vt52->x - 1, vt52->y);
        else if (byte == '\t')
            vt52_move(vt52, vt52->x / TAB_WIDTH * TAB_WIDTH + TAB_WIDTH, vt52->y);
        else if (byte == '\r')
            vt52->x = 0;
    }
}
