/* The mouse pointer, and sprites. */
#include "client/purec/session.h"
#include "client/purec/table.h"
#include "client/purec/vdiesc.h"
#include "protocol/st/layouts.h"

#include <string.h>

enum { SPRITE_HEIGHT = 16 };

void show_mouse(int flag)
{
    struct linea *connection = session_enter();
    session_leave(linea_show_mouse(connection, (int16_t)flag) < 0 ? -1 : vdiesc_follow(connection));
}

void hide_mouse(void)
{
    struct linea *connection = session_enter();
    session_leave(linea_hide_mouse(connection) < 0 ? -1 : vdiesc_follow(connection));
}

/* MFORM and SDB are both 37 words, in the order that the daemon wants. */
static void narrow_sprite(void *narrow, const void *wide)
{
    for (size_t i = 0; i < SPRITE_SIZE / 2; i++)
        ((int16_t *)narrow)[i] = (int16_t)((const int *)wide)[i];
}

void transform_mouse(MFORM *form)
{
    struct linea *connection = session_enter();
    struct linea_mouse_form narrow;
    narrow_sprite(&narrow, form);
    session_leave(linea_transform_mouse(connection, &narrow) < 0 ? -1 : vdiesc_follow(connection));
}

/* Programs make their save blocks no larger than the mode needs. In true colour a block holds
 * only a ticket. */
static size_t save_block_size(void)
{
    int planes = table.v_planes == TRUE_COLOUR ? 1 : clamp_int(table.v_planes, 1, 8);
    return SAVE_WORDS + SAVE_BYTES_PER_PLANE * (size_t)planes;
}

void draw_sprite(int x, int y, SDB *sprite, void *save)
{
    struct linea *connection = session_enter();
    struct linea_save_block block = {{0}};
    struct linea_sprite narrow;
    narrow_sprite(&narrow, sprite);
    int top = (int16_t)y - narrow.hot_y;
    int result =
        linea_draw_sprite(connection, (int16_t)x, (int16_t)y, &narrow, save ? &block : NULL);
    if (save)
        memcpy(save, &block, save_block_size());
    session_leave_rows(result, top, top + SPRITE_HEIGHT - 1);
}

void undraw_sprite(void *save)
{
    struct linea *connection = session_enter();
    struct linea_save_block block = {{0}};
    memcpy(&block, save, save_block_size());
    session_hold_frame();
    int result = linea_undraw_sprite(connection, &block);
    memcpy(save, &block, SAVE_WORDS);
    session_leave_bytes(result, get32(block.bytes + SAVE_ADDRESS),
                        SPRITE_HEIGHT * (size_t)mode_pitch(vdiesc_mode()));
}
