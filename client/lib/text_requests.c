/* Lines of the text protocol. */
#include "client/lib/link.h"
#include "protocol/text.h"

#include <string.h>

int linea_request(struct linea *linea, const char *line, size_t length, const char **reply)
{
    struct buffer *text = &linea->reply_text;
    struct request request;
    if (reply)
        *reply = NULL;
    buffer_truncate(text, 0);
    if (linea->lost || !text_to_message((struct slice){line, length}, text, &linea->error))
        return -1;
    if (!buffer_length(text))
        return 0;
    const uint8_t *body = buffer_bytes(text) + LENGTH_SIZE;
    size_t size = buffer_length(text) - LENGTH_SIZE;
    if (!request_decode(body, size, &request, &linea->error))
        return -1;
    uint8_t *at =
        link_start(linea, request.opcode, request.assignment_count, size - REQUEST_HEADER);
    if (!at)
        return -1;
    memcpy(at, body + REQUEST_HEADER, size - REQUEST_HEADER);
    if (!request_is_answered(&request))
        return 0;
    if (link_await(linea) < 0)
        return -1;
    buffer_truncate(text, 0);
    reply_to_text(&linea->reply, text);
    if (reply)
        *reply = buffer_string(text);
    return text->failed ? fail(linea, "out of memory") : 0;
}
