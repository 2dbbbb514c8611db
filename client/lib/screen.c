/* The screen's mode and palette. */
#include "client/lib/link.h"
#include "protocol/st/colour.h"

#include <string.h>

int linea_mode(struct linea *linea, const char *name)
{
    return link_send(linea, OP_MODE, name, strlen(name));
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
