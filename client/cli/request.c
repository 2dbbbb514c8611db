/* One request from the arguments, and printing what comes back. */
#include "base/log.h"
#include "client/cli/commands.h"
#include "protocol/events.h"
#include "protocol/lexer.h"
#include "protocol/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int report_failure(const struct linea *linea)
{
    log_line("%s", linea_error(linea));
    return EXIT_FAILURE;
}

void print_reply(const struct invocation *invocation, const char *reply)
{
    if (!invocation->values_only) {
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

bool starts_watching(const char *line, size_t length)
{
    struct lexer lexer = {line, line + length};
    return slice_is(lexer_word(&lexer), request_types[OP_WATCH].name);
}

/* The text of `text` and `print` is quoted here, so that nothing in it can be taken for syntax. */
static bool join_arguments(const struct invocation *invocation, struct buffer *line,
                           struct problem *problem)
{
    enum opcode opcode;
    bool has_text = request_find(slice_of(invocation->arguments[0]), &opcode, problem) &&
                    request_types[opcode].tail == TAIL_TEXT;
    size_t words_before_text = has_text ? 1 + strlen(request_types[opcode].head) : SIZE_MAX,
           words = 0;
    for (int i = 0; i < invocation->count; i++) {
        struct slice argument = slice_of(invocation->arguments[i]);
        if (words == words_before_text) {
            add_quoted(line, argument);
            words++;
        } else if (strncmp(argument.text, "--", 2) == 0) {
            return refuse(problem, "options come before the request: linea %s ... %s ...",
                          argument.text, invocation->arguments[0]);
        } else {
            buffer_add(line, argument.text, argument.length);
            for (struct lexer lexer = {argument.text, argument.text + argument.length};
                 lexer_word(&lexer).length;)
                words++;
        }
        buffer_add8(line, ' ');
    }
    return true;
}

int run_request(const struct invocation *invocation)
{
    struct buffer joined = {0};
    const char *reply;
    struct problem problem;
    if (!join_arguments(invocation, &joined, &problem)) {
        buffer_free(&joined);
        log_line("%s", problem.text);
        return EXIT_USAGE;
    }
    struct slice line = slice_of(buffer_string(&joined));
    bool watching = starts_watching(line.text, line.length);
    int result = linea_request(invocation->linea, line.text, line.length, &reply);
    buffer_free(&joined);
    if (reply)
        print_reply(invocation, reply);
    if (result < 0 || (!reply && linea_sync(invocation->linea) < 0))
        return report_failure(invocation->linea);
    while (watching && !ferror(stdout))
        if (!print_events(invocation, -1))
            return report_failure(invocation->linea);
    return EXIT_SUCCESS;
}
