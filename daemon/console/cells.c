#include "daemon/console/cells.h"

#include "daemon/draw/brush.h"
#include "daemon/draw/strip.h"

#include <stdlib.h>

enum { STRIP_BYTES = 8192 }; /* several of the largest cells, or a whole row of small ones */

struct box cells_to_pixels(const struct vt52 *vt52, struct box cells)
{
    int width = vt52->cell_width, height = vt52->font.height;
    return box_meet(box_at(cells.left * width, cells.top * height, box_width(cells) * width,
                           box_height(cells) * height),
                    screen_box(vt52->screen));
}

static int ink_value(const struct vt52 *vt52)
{
    return screen_pixel_value(vt52->screen, vt52->screen->mode.planes, vt52->fg, vt52->exact_fg);
}

static int paper_value(const struct vt52 *vt52)
{
    return screen_pixel_value(vt52->screen, vt52->screen->mode.planes, vt52->bg, vt52->exact_bg);
}

static void erase_pixels(const struct vt52 *vt52, struct box box)
{
    struct ink ink = ink_of_colours(paper_value(vt52), 0); /* erasing ignores reverse video */
    struct brush brush;
    brush_init(&brush, &vt52->screen->form, box, &ink);
    fill_box(&brush, box);
    damage_add(vt52->damage, box_meet(box, screen_box(vt52->screen)));
}

void cells_erase(const struct vt52 *vt52, struct box cells)
{
    erase_pixels(vt52, cells_to_pixels(vt52, cells));
}

/* With the pixels beyond the last column, and the padding, which scroll along. */
static struct box whole_rows(const struct vt52 *vt52, int top, int count)
{
    struct box box = cells_to_pixels(vt52, box_at(0, top, 1, count));
    const struct form *form = &vt52->screen->form;
    box.right = (int)form->pitch * 8 / form->planes - 1;
    return box;
}

/* The strip is on the stack, so that no character is lost for want of memory. */
static void draw_strip(const struct vt52 *vt52, int column, const uint8_t *codes, int count)
{
    uint8_t room[FORM_SLACK + STRIP_BYTES + FORM_SLACK];
    int width = count * vt52->cell_width, height = vt52->font.height;
    int pitch = row_bytes(width + STRIP_SPILL, 1);
    memset(room, 0, (size_t)(FORM_SLACK + pitch * height + FORM_SLACK));
    const struct bitmap strip = {room + FORM_SLACK, pitch, 0, 0, width, height};
    for (int i = 0; i < count; i++) {
        struct bitmap glyph = font_glyph(&vt52->font, codes[i]);
        glyph.width = min_int(glyph.width, vt52->cell_width);
        strip_add(strip, i * vt52->cell_width, glyph);
    }
    int fg = ink_value(vt52), bg = paper_value(vt52);
    struct ink ink = vt52->reverse ? ink_of_colours(bg, fg) : ink_of_colours(fg, bg);
    struct box box = cells_to_pixels(vt52, box_at(column, vt52->y, count, 1));
    bitmap_draw(&vt52->screen->form, box, &ink, &strip, box.left, box.top);
    damage_add(vt52->damage, box);
}

void cells_draw(const struct vt52 *vt52, const uint8_t *codes, int count)
{
    int words_in_a_row = STRIP_BYTES / 2 / vt52->font.height;
    int most = (16 * words_in_a_row - STRIP_SPILL) / vt52->cell_width;
    for (int done = 0; done < count; done += most)
        draw_strip(vt52, vt52->x + done, codes + done, min_int(count - done, most));
}

void cells_scroll(const struct vt52 *vt52, int top, int count)
{
    const struct form *form = &vt52->screen->form;
    int distance = abs(count), kept = vt52->rows - top - distance;
    if (kept > 0) {
        ptrdiff_t row = form->pitch * vt52->font.height;
        uint8_t *upper = form->base + top * row, *lower = upper + distance * row;
        memmove(count > 0 ? upper : lower, count > 0 ? lower : upper, (size_t)(kept * row));
        damage_add(vt52->damage,
                   box_meet(whole_rows(vt52, top, vt52->rows - top), screen_box(vt52->screen)));
    }
    erase_pixels(vt52, whole_rows(vt52, count > 0 ? top + kept : top, distance));
}
