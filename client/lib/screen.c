/* The screen's mode and palette. */
#include "client/lib/link.h"
#include "protocol/st/colour.h"
#include "protocol/st/layouts.h"

#include <string.h>

int linea_mode(struct linea *linea, const char *name)
{
    return link_send(linea, OP_MODE, name, strlen(name));
}

int linea_get_mode(struct linea *linea, int *width, int *height, int *planes)
{
    /* Not PLANES, which a client may set for a form of its own. */
    static const enum linea_field asked[] = {LINEA_V_REZ_HZ, LINEA_V_REZ_VT, LINEA_INQ_TAB};
    int32_t values[2 + VDI_TABLE_WORDS];
    if (linea_get_many(linea, asked, COUNT_OF(asked), values, COUNT_OF(values)) < 0)
        return -1;
    if (width)
        *width = values[0];
    if (height)
        *height = values[1];
    if (planes)
        *planes = values[2 + INQ_TAB_PLANES];
    return 0;
}

int linea_set_palette(struct linea *linea, int first, const uint32_t *colours, size_t count)
{
    if (CHECK_WORDS(linea, first) < 0)
        return -1;
    uint8_t *at = link_start(linea, OP_PALETTE, 0, 2 + 3 * min_size(count, LIMIT_MESSAGE));
    if (!at)
        return -1;
    put16(at, (uint32_t)first);
    for (size_t i = 0; i < count; i++)
        put_rgb(at + 2 + 3 * i, colours[i]);
    return 0;
}

int linea_get_palette(struct linea *linea, uint32_t colours[256])
{
    if (link_send(linea, OP_PALETTE, NULL, 0) < 0 || link_await(linea) < 0)
        return -1;
    size_t count = min_size(linea->reply.length / 3, PALETTE_SIZE);
    if (count < 2)
        return link_lose(linea, "it answered with no palette");
    for (size_t i = 0; i < count; i++)
        colours[i] = get_rgb(linea->reply.data + 3 * i);
    return (int)count;
}
