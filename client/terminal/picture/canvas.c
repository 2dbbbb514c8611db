/* Failures are left for the next reply to tell. */
#include "client/terminal/picture/canvas.h"

enum { REPLACE = 0, TRANSPARENT = 1 };

static void use_colour(struct linea *linea, uint32_t colour, int writing_mode)
{
    if (colour & EXACT_COLOUR)
        linea_set_rgb(linea, LINEA_COLOR, colour & ~(uint32_t)EXACT_COLOUR);
    else
        linea_set(linea, LINEA_COLOR, (int32_t)colour);
    linea_set(linea, LINEA_WMODE, writing_mode);
}

void canvas_fill(struct linea *linea, struct area area, uint32_t colour)
{
    use_colour(linea, colour, REPLACE);
    linea_rect(linea, area.x, area.y, area.x + area.width - 1, area.y + area.height - 1);
}

void canvas_copy(struct linea *linea, struct area from, int to_y)
{
    linea_set(linea, LINEA_WMODE, REPLACE);
    linea_copy(linea, from.x, from.y, from.x + from.width - 1, from.y + from.height - 1, from.x,
               to_y);
}

void canvas_stamp(struct linea *linea, struct area area, const uint16_t *bits, uint32_t colour)
{
    use_colour(linea, colour, TRANSPARENT);
    linea_set(linea, LINEA_DESTX, area.x);
    linea_set(linea, LINEA_DESTY, area.y);
    linea_textblt(linea, &(struct linea_glyph){bits, row_bytes(area.width, 1), 0, 0, area.width,
                                               area.height});
}
