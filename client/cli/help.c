#include "client/cli/help.h"

#include "base/log.h"
#include "client/cli/request_summaries.h"
#include "protocol/lexer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "Usage: linea [OPTION...] REQUEST [ARGUMENT...] [FIELD=VALUE...]\n"
    "       linea [OPTION...] [[--file] SCRIPT]   (else standard input)\n"
    "       linea [OPTION...] COMMAND ...\n"
    "Draws on a linead screen. Put --help after a command or a request for its usage.\n"
    "\n"
    "Options:\n"
    "  --socket PATH   where the daemon listens (else $LINEA_SOCKET, else the usual places)\n"
    "  --values        print replies and events without their names\n"
    "  --files FOLDER  let a script show the pictures in that folder\n";

static const char examples[] =
    "\n"
    "Examples:\n"
    "  linea line 0 0 319 199 COLOR=red\n"
    "  linea A003 X1=0 Y1=199 X2=319 Y2=0 COLOR=2 LNMASK=0xF0F0\n"
    "  linea text 8 8 \"$(date)\" FONT=8x16 COLOR=blue\n"
    "  linea --values get GCURX GCURY\n"
    "  printf 'clear\\ndisc 160 100 50 COLOR=green\\n' | linea\n"
    "  linea screenshot screen.png\n"
    "\n"
    "Fields last as long as a connection, so each `linea` starts afresh. See `man linea`.\n";

bool is_help_option(const char *argument)
{
    return strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0;
}

bool help_find_request(const char *word, enum opcode *opcode, struct problem *problem)
{
    struct lexer lexer = {word, word + strlen(word)};
    struct suggestion suggestion = {.word = lexer_word(&lexer)};
    if (request_find(suggestion.word, opcode, problem))
        return true;
    /* The grammar knows only requests, so it could not suggest one of the commands. */
    for (size_t i = 0; commands[i]; i++)
        suggestion_consider(&suggestion, commands[i]->name);
    if (suggestion.best && !slice_is(suggestion.word, suggestion.best))
        problem_set(problem, "unknown command %.*s; did you mean %s?", SLICE(suggestion.word),
                    suggestion.best);
    return false;
}

static const char *space_before(const char *text)
{
    return *text ? " " : "";
}

static void print_overview(void)
{
    fputs(usage, stdout);
    puts("\nCommands:");
    for (size_t i = 0; commands[i]; i++)
        printf("  %-11s %s\n", commands[i]->name, commands[i]->summary);
    puts("\nRequests:\n  A000 ... A00F, the Line-A calls");
    for (int opcode = OP_A00F + 1; opcode < OP_COUNT; opcode++) {
        const struct request_type *type = &request_types[opcode];
        printf("  %s%s%s\n", type->name, space_before(type->usage), type->usage);
    }
    fputs(examples, stdout);
}

static void print_command(const struct command *command)
{
    printf("Usage: linea %s%s%s\nTo %s.\n", command->name, space_before(command->usage),
           command->usage, command->summary);
    if (command->options)
        putchar('\n');
    for (const struct command_option *option = command->options; option && option->name; option++) {
        char written[64];
        snprintf(written, sizeof written, "--%s %s", option->name,
                 option->value ? option->value : "");
        printf("  %-22s %s\n", written, option->help ? option->help : "");
    }
    if (command->details)
        printf("\n%s", command->details);
}

static void print_request(enum opcode opcode)
{
    const struct request_type *type = &request_types[opcode];
    const struct request_summary *summary = &request_summaries[opcode];
    printf("Usage: linea %s%s%s%s\n", type->name, space_before(type->usage), type->usage,
           opcode == OP_SET ? "" : " [FIELD=VALUE ...]");
    if (summary->purpose)
        printf("To %s.\n", summary->purpose);
    if (summary->fields)
        printf("Fields: %s\n", summary->fields);
}

int help_print(const char *topic)
{
    const struct command *command = topic ? find_command(slice_of(topic)) : NULL;
    enum opcode opcode;
    struct problem problem;
    if (!topic) {
        print_overview();
    } else if (command) {
        print_command(command);
    } else if (help_find_request(topic, &opcode, &problem)) {
        print_request(opcode);
    } else {
        log_line("%s", problem.text);
        return EXIT_USAGE;
    }
    return EXIT_SUCCESS;
}
