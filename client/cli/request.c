/* One request from the arguments. */
#include "client/cli/request.h"

#include "base/log.h"
#include "client/cli/help.h"
#include "client/cli/replaced.h"
#include "client/cli/replies.h"
#include "protocol/events.h"
#include "protocol/lexer.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

unsigned watched_after(unsigned watched, struct slice line)
{
    struct lexer lexer = {line.text, line.text + line.length};
    struct slice name = lexer_word(&lexer);
    bool adds = slice_is(name, request_types[OP_WATCH].name);
    if (!adds && !slice_is(name, request_types[OP_UNWATCH].name))
        return watched;
    enum linea_event_kind kind;
    struct problem unused;
    while (event_find(lexer_word(&lexer), &kind, &unused))
        watched = adds ? watched | 1U << kind : watched & ~(1U << kind);
    return watched;
}

const struct command *command_of_line(struct slice line, struct slice *rest)
{
    struct lexer lexer = {line.text, line.text + line.length};
    const struct command *command = find_command(lexer_word(&lexer));
    *rest = (struct slice){lexer.at, (size_t)(lexer.end - lexer.at)};
    return command && command->run_line ? command : NULL;
}

static size_t count_words(const char *argument)
{
    size_t words = 0;
    for (struct lexer lexer = {argument, argument + strlen(argument)}; lexer_word(&lexer).length;)
        words++;
    return words;
}

/* Which argument is the text of `text` or `print`; -1 if none is. */
static int text_argument(const struct invocation *invocation)
{
    enum opcode opcode;
    struct problem unused;
    if (!request_find(slice_of(invocation->arguments[0]), &opcode, &unused) ||
        request_types[opcode].tail != TAIL_TEXT)
        return -1;
    size_t words = 0, words_before_text = 1 + strlen(request_types[opcode].head);
    for (int i = 0; i < invocation->count; i++) {
        if (words == words_before_text)
            return i;
        words += count_words(invocation->arguments[i]);
    }
    return -1;
}

bool request_asks_for_help(const struct invocation *invocation)
{
    if (invocation->count == 2 && strcmp(invocation->arguments[1], "--help") == 0)
        return true;
    int text = text_argument(invocation);
    for (int i = 1; i < invocation->count; i++)
        if (i != text && is_help_option(invocation->arguments[i]))
            return true;
    return false;
}

static bool check_request(const struct invocation *invocation, struct problem *problem)
{
    enum opcode opcode;
    int text = text_argument(invocation);
    struct slice rest;
    if (invocation->count == 1 && command_of_line(slice_of(invocation->arguments[0]), &rest))
        return true;
    if (!help_find_request(invocation->arguments[0], &opcode, problem))
        return false;
    for (int i = 1; i < invocation->count; i++)
        if (i != text && strncmp(invocation->arguments[i], "--", 2) == 0)
            return refuse(problem, "options come before the request: linea %s ... %s ...",
                          invocation->arguments[i], invocation->arguments[0]);
    return true;
}

/* The text is quoted here, so that nothing in it can be taken for syntax. */
static void join_arguments(const struct invocation *invocation, struct buffer *line)
{
    int text = text_argument(invocation);
    for (int i = 0; i < invocation->count; i++) {
        if (i == text)
            add_quoted(line, slice_of(invocation->arguments[i]));
        else
            buffer_add_text(line, invocation->arguments[i]);
        buffer_add8(line, ' ');
    }
}

/* As a request may, `label` may come as a whole line in one argument. */
static int run_command_line(const struct invocation *invocation, const struct command *command,
                            struct slice rest)
{
    struct problem problem;
    if (command->run_line(invocation, rest, &problem))
        return linea_sync(invocation->linea) < 0 ? report_failure(invocation->linea) : EXIT_SUCCESS;
    log_line("%s", problem.text);
    return EXIT_FAILURE;
}

static int run_request(struct invocation *invocation)
{
    struct slice rest;
    const struct command *command = command_of_line(slice_of(invocation->arguments[0]), &rest);
    if (command)
        return run_command_line(invocation, command, rest);

    struct buffer joined = {0};
    const char *reply;
    join_arguments(invocation, &joined);
    struct slice line = slice_of(buffer_string(&joined));
    bool watching = watched_after(0, line);
    struct replaced replaced = {0};
    replaced_note(&replaced, line);
    int result = linea_request(invocation->linea, line.text, line.length, &reply);
    buffer_free(&joined);
    if (reply)
        print_reply(invocation, reply);
    if (result < 0 || (!reply && linea_sync(invocation->linea) < 0))
        return report_failure(invocation->linea);
    replaced_warn(&replaced, invocation->linea);
    while (watching && !ferror(stdout))
        if (!print_events(invocation, -1))
            return report_failure(invocation->linea);
    return EXIT_SUCCESS;
}

const struct command request_command = {
    .name = "a request",
    .usage = "",
    .options = (const struct command_option[]){{"values"}, {0}},
    .least = 1,
    .most = INT_MAX,
    .needs_daemon = true,
    .check = check_request,
    .run = run_request,
};
