/* What the daemon sends: answers, refusals and events. */
#include "base/clock.h"
#include "client/lib/link.h"
#include "protocol/events.h"

#include <string.h>

enum { LONGEST_REPLY = 2 * LIMIT_MESSAGE, MERGE_FROM = 256, MOST_EVENTS = 1 << 16 };

/* A program that never takes its events must not grow without end. */
static void queue_event(struct linea *linea, struct linea_event event)
{
    size_t count = buffer_length(&linea->events) / sizeof event;
    struct linea_event *queue = (struct linea_event *)buffer_bytes(&linea->events);
    if (count >= MOST_EVENTS && (!event_merges(event.kind) || event.kind == LINEA_EVENT_AXIS))
        event = (struct linea_event){LINEA_EVENT_LOST, .lost = {1}};
    for (size_t i = count;
         queue && i > MERGE_FROM && event_merges(event.kind) && event_merges(queue[i - 1].kind);
         i--) {
        if (event_same_subject(&queue[i - 1], &event)) {
            event_merge(&queue[i - 1], &event);
            return;
        }
    }
    buffer_add(&linea->events, &event, sizeof event);
}

static void take_refusal(struct linea *linea, const struct reply *reply, bool awaited)
{
    struct problem text = {""};
    memcpy(text.text, reply->data, min_size(reply->length, sizeof text.text - 1));
    make_printable(text.text);
    if (awaited) {
        linea->error = text;
        linea->query = REFUSED;
    } else if (linea->on_refusal) {
        linea->on_refusal(linea->refusal_context, reply->serial, text.text);
    } else if (!linea->refusal_waits) {
        linea->refusal = text;
        linea->refusal_waits = true;
    }
}

static void take_reply(struct linea *linea, const struct reply *reply)
{
    bool awaited = linea->query == UNANSWERED && reply->serial == linea->awaited;
    struct linea_event event;
    if (reply->kind == REPLY_EVENT) {
        if (event_decode(reply, &event)) /* else it is from a later version, and not for us */
            queue_event(linea, event);
    } else if (reply->kind == REPLY_ERROR) {
        take_refusal(linea, reply, awaited);
    } else if (awaited) {
        buffer_truncate(&linea->reply_data, 0);
        buffer_add(&linea->reply_data, reply->data, reply->length);
        linea->reply = *reply;
        linea->reply.data = (const uint8_t *)buffer_string(&linea->reply_data);
        linea->query = linea->reply_data.failed ? UNANSWERED : REPLIED;
    }
}

/* A daemon that turns a client away does so in text, before it knows the client's spelling. */
static int take_greeting(struct linea *linea)
{
    static const char turned_away[] = "error 0: ";
    struct buffer *input = &linea->input;
    if (buffer_length(input) < HELLO_SIZE)
        return 0;
    if (hello_version(buffer_bytes(input))) {
        buffer_consume(input, HELLO_SIZE);
        linea->greeted = true;
        return 0;
    }
    const char *text = buffer_string(input);
    if (strncmp(text, turned_away, strlen(turned_away)) != 0)
        return link_lose(linea, "whatever listens there is not linead");
    text += strlen(turned_away);
    linea->lost = true;
    return fail(linea, "the daemon at %s refuses: %.*s", linea->path, (int)strcspn(text, "\n"),
                text);
}

int link_digest(struct linea *linea)
{
    struct buffer *input = &linea->input;
    if (!linea->greeted && take_greeting(linea) < 0)
        return -1;
    while (linea->greeted && buffer_length(input) >= LENGTH_SIZE) {
        size_t length = get32(buffer_bytes(input));
        struct reply reply;
        if (length <= LONGEST_REPLY && buffer_length(input) < LENGTH_SIZE + length)
            break;
        if (length > LONGEST_REPLY ||
            !reply_decode(buffer_bytes(input) + LENGTH_SIZE, length, &reply))
            return link_lose(linea, "it sent a message that makes no sense");
        take_reply(linea, &reply);
        buffer_consume(input, LENGTH_SIZE + length);
    }
    return linea->events.failed || linea->reply_data.failed ? link_lose(linea, "out of memory") : 0;
}

int link_report_refusal(struct linea *linea)
{
    if (!linea->refusal_waits)
        return 0;
    linea->refusal_waits = false;
    linea->error = linea->refusal;
    return -1;
}

void linea_on_refusal(struct linea *linea, linea_refusal_handler *handler, void *context)
{
    linea->on_refusal = handler;
    linea->refusal_context = context;
}

int linea_next_event(struct linea *linea, struct linea_event *event, int timeout_ms)
{
    int64_t deadline = milliseconds_now() + timeout_ms;
    linea_flush(linea);
    while (!buffer_length(&linea->events) && !linea->refusal_waits) {
        uint64_t had = linea->received;
        int left = timeout_ms < 0 ? -1 : max_int((int)(deadline - milliseconds_now()), 0);
        if (link_receive(linea, left) < 0)
            return -1;
        /* What came may be no event: a refusal for the handler, or part of a message. */
        if (linea->received == had)
            break;
    }
    if (!linea->lost && link_report_refusal(linea) < 0)
        return -1;
    if (!buffer_length(&linea->events))
        return linea->lost ? -1 : 0;
    memcpy(event, linea->events.memory + linea->events.start, sizeof *event);
    buffer_consume(&linea->events, sizeof *event);
    return 1;
}
