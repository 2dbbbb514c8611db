#include "client/cli/replies.h"

#include "protocol/events.h"
#include "protocol/text.h"

#include <stdio.h>
#include <string.h>

void print_reply(const struct invocation *invocation, const char *reply)
{
    if (!option_text(invocation, "values")) {
        puts(reply);
        return;
    }
    const char *separator = "";
    for (reply += strcspn(reply, " "); *reply++; separator = " ") {
        size_t name = strcspn(reply, "= ");
        reply += reply[name] == '=' ? name + 1 : 0;
        int length = (int)strcspn(reply, " ");
        printf("%s%.*s", separator, length, reply);
        reply += length;
    }
    if (*separator)
        putchar('\n');
}

bool print_events(const struct invocation *invocation, int timeout_ms)
{
    struct linea_event event;
    int got;
    for (; (got = linea_next_event(invocation->linea, &event, timeout_ms)) > 0; timeout_ms = 0) {
        uint8_t storage[4 * EVENT_VALUES];
        struct reply reply = event_encode(&event, storage);
        struct buffer line = {0};
        reply_to_text(&reply, &line);
        print_reply(invocation, buffer_string(&line));
        buffer_free(&line);
    }
    fflush(stdout);
    return got == 0;
}
