/* The machine's handlers, by the file that holds them. */
#pragma once

#include "daemon/requests/call.h"

/* lines_and_fills.c */
call_handler call_put_pixel, call_get_pixel, call_line, call_horizontal_line, call_rectangle,
    call_polygon_row;

/* shapes.c */
call_handler shape_clear, shape_pixels, shape_lines, shape_rects, shape_polygon, shape_circle;

/* seed_fill.c */
call_handler call_seed_fill, query_spans, shape_fill;

/* rasters.c */
call_handler call_bitblt, call_copy_raster, shape_copy;

/* textblt.c and text.c */
call_handler call_textblt, shape_text;

/* sprites.c */
call_handler call_show_mouse, call_hide_mouse, call_transform_mouse, call_undraw_sprite,
    call_draw_sprite;

/* console_output.c */
call_handler write_console;

/* services.c */
call_handler call_init, do_nothing, query_fields, query_memory, write_memory, change_mode,
    use_palette, load_font, drop_font;
