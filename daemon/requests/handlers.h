/* The machine's handlers, by the file that holds them. */
#pragma once

#include "daemon/requests/call.h"

/* lines_and_fills.c */
call_handler handle_put_pixel, handle_get_pixel, handle_arbitrary_line, handle_horizontal_line,
    handle_filled_rect, handle_polygon_row;

/* shapes.c */
call_handler handle_clear, handle_pixel, handle_line, handle_rect, handle_polygon, handle_circle;

/* seed_fill.c */
call_handler handle_seed_fill, handle_spans, handle_fill;

/* rasters.c */
call_handler handle_bitblt, handle_copy_raster, handle_copy;

/* image.c */
call_handler handle_image;

/* textblt.c and text.c */
call_handler handle_textblt, handle_text;

/* sprites.c */
call_handler handle_show_mouse, handle_hide_mouse, handle_transform_mouse, handle_undraw_sprite,
    handle_draw_sprite;

/* console_output.c */
call_handler handle_conout;

/* get_and_set.c */
call_handler handle_init, handle_set, handle_get;

/* peek_and_poke.c */
call_handler handle_peek, handle_poke;

/* mode_and_palette.c */
call_handler handle_mode, handle_palette;

/* font_loading.c */
call_handler handle_loadfont, handle_dropfont;
