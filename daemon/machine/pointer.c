#include "daemon/machine/pointer.h"

#include "daemon/draw/sprite.h"

enum { STATUS_BUTTONS = 3, STATUS_MOVED = 0x20, STATUS_CHANGE_SHIFT = 6 };

/* clang-format off */
static const char arrow[SPRITE_SIDE][SPRITE_SIDE + 1] = {
    "ooo             ",
    "o#oo            ",
    "o##oo           ",
    "o###oo          ",
    "o####oo         ",
    "o#####oo        ",
    "o######oo       ",
    "o#######oo      ",
    "o########oo     ",
    "o#########o     ",
    "o#####ooooo     ",
    "o##oo##o        ",
    "o#ooo##oo       ",
    "ooo oo##o       ",
    "     o##o       ",
    "     oooo       ",
};
/* clang-format on */

void pointer_reset(struct pointer *pointer, const struct screen *screen)
{
    *pointer =
        (struct pointer){.buttons = pointer->buttons, .status = pointer->buttons & STATUS_BUTTONS};
    put16(pointer->sprite + SPRITE_HOT_X, 1);
    put16(pointer->sprite + SPRITE_FORMAT, 1);
    put16(pointer->sprite + SPRITE_FG, 15);
    for (int y = 0; y < SPRITE_SIDE; y++) {
        uint32_t mask = 0, image = 0;
        for (int x = 0; x < SPRITE_SIDE; x++) {
            mask = mask << 1 | (arrow[y][x] != ' ');
            image = image << 1 | (arrow[y][x] == '#');
        }
        put32(pointer->sprite + SPRITE_ROWS + 4 * y, mask << 16 | image);
    }
    pointer_move(pointer, screen, (screen->mode.width - 1) / 2, (screen->mode.height - 1) / 2);
}

void pointer_move(struct pointer *pointer, const struct screen *screen, int x, int y)
{
    pointer->x = clamp_int(x, 0, screen->mode.width - 1);
    pointer->y = clamp_int(y, 0, screen->mode.height - 1);
    if (!pointer->held_still) {
        pointer->image_x = pointer->x;
        pointer->image_y = pointer->y;
    }
}

void pointer_report(struct pointer *pointer, const struct screen *screen, int x, int y, int buttons)
{
    int old_x = pointer->x, old_y = pointer->y;
    int changed = (buttons ^ pointer->buttons) & STATUS_BUTTONS;
    pointer_move(pointer, screen, x, y);
    bool moved = pointer->x != old_x || pointer->y != old_y;
    if (moved || buttons != pointer->buttons)
        pointer->status = (buttons & STATUS_BUTTONS) | (moved ? STATUS_MOVED : 0) |
                          changed << STATUS_CHANGE_SHIFT;
    pointer->buttons = buttons;
}

struct box pointer_box(const struct pointer *pointer)
{
    return box_at(pointer->image_x - word_at(pointer->sprite + SPRITE_HOT_X, 0),
                  pointer->image_y - word_at(pointer->sprite + SPRITE_HOT_Y, 0), SPRITE_SIDE,
                  SPRITE_SIDE);
}

void pointer_update_save(struct pointer *pointer, const struct screen *screen)
{
    if (pointer->hide_count)
        return;
    struct saved_from from = {screen->form.base,  mode_bytes(screen->mode), LINEA_SCREEN,
                              screen->form.pitch, screen->form.planes,      LINEA_SCREEN};
    struct box box = pointer_box(pointer);
    save_block_aim(pointer->save, &from, screen_box(screen), box.left, box.top);
    if (screen->mode.planes <= POINTER_SAVE_PLANES)
        save_block_fill(pointer->save, &from);
    else
        pointer->save[SAVE_STATUS] &= (uint8_t)~SAVE_VALID;
}

void pointer_set_hide_count(struct pointer *pointer, const struct screen *screen, int count)
{
    pointer_update_save(pointer, screen);
    pointer->hide_count = clamp_int(count, INT16_MIN, INT16_MAX);
    if (count)
        pointer->save[SAVE_STATUS] &= (uint8_t)~SAVE_VALID;
}
