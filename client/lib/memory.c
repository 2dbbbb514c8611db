/* Reading and writing the connection's address space. */
#include "client/lib/link.h"

#include <string.h>

int linea_peek(struct linea *linea, uint32_t address, void *bytes, size_t length)
{
    for (size_t done = 0, piece; done < length; done += piece) {
        uint8_t range[8];
        piece = min_size(length - done, LIMIT_PEEK);
        put32(range, address + (uint32_t)done);
        put32(range + 4, (uint32_t)piece);
        if (link_send(linea, OP_PEEK, range, sizeof range) < 0 || link_await(linea) < 0)
            return -1;
        if (linea->reply.length != piece)
            return link_lose(linea, "it answered with the wrong number of bytes");
        memcpy((uint8_t *)bytes + done, linea->reply.data, piece);
    }
    return 0;
}

int linea_poke(struct linea *linea, uint32_t address, const void *bytes, size_t length)
{
    for (size_t done = 0, piece; done < length; done += piece) {
        piece = min_size(length - done, LIMIT_PEEK);
        uint8_t *at = link_start(linea, OP_POKE, 0, 4 + piece);
        if (!at)
            return -1;
        put32(at, address + (uint32_t)done);
        memcpy(at + 4, (const uint8_t *)bytes + done, piece);
    }
    return 0;
}

int link_upload(struct linea *linea, uint32_t *top, struct buffer *bytes)
{
    size_t length = buffer_length(bytes);
    int result;
    if (bytes->failed) {
        result = fail(linea, "out of memory");
    } else if (length > *top - LINEA_RAM) {
        result = fail(linea, "%zu bytes do not fit in the %d MiB of a connection's RAM", length,
                      LINEA_RAM_SIZE >> 20);
    } else {
        *top = (*top - (uint32_t)length) & ~15U;
        result = length ? linea_poke(linea, *top, bytes->memory, length) : 0;
    }
    buffer_free(bytes);
    return result;
}
