/* Finds what the command line asks for, connects, and runs it. */
#include "base/files.h"
#include "base/log.h"
#include "client/cli/help.h"
#include "client/cli/options.h"
#include "client/cli/request.h"
#include "client/formats/image.h"
#include "protocol/requests.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool names_a_script(const struct invocation *invocation)
{
    enum opcode opcode;
    struct problem unused;
    const char *word = invocation->arguments[0];
    return invocation->count == 1 && !request_find(slice_of(word), &opcode, &unused) &&
           (access(word, F_OK) == 0 || strcmp(word, "-") == 0 ||
            (strpbrk(word, "/.") && !strchr(word, ' ')));
}

/* Leaves in the invocation the arguments that the command is to get. */
static bool choose_command(struct invocation *invocation, const struct command **command,
                           struct problem *problem)
{
    if (!invocation->count || option_text(invocation, "file")) {
        *command = &script_command;
        return true;
    }
    const char *word = invocation->arguments[0];
    *command = find_command(slice_of(word));
    if (*command) {
        invocation->arguments++;
        invocation->count--;
        return options_read(invocation, (*command)->option_place, problem);
    }
    *command = names_a_script(invocation) ? &script_command : &request_command;
    if (*command == &script_command && name_is_of_picture(word))
        return refuse(problem, "a picture is no script; write: linea show %s", word);
    return true;
}

/* Where no options are read, --help still counts if it is the only argument. */
static bool wants_help(const struct invocation *invocation, const struct command *command)
{
    if (option_text(invocation, "help"))
        return true;
    if (command == &request_command)
        return request_asks_for_help(invocation);
    return command->option_place == OPTIONS_NONE && invocation->count == 1 &&
           is_help_option(invocation->arguments[0]);
}

static bool check_usage(const struct invocation *invocation, const struct command *command,
                        struct problem *problem)
{
    if (!options_check(invocation, command, problem))
        return false;
    if (command->check && !command->check(invocation, problem))
        return false;
    return (invocation->count >= command->least && invocation->count <= command->most) ||
           refuse(problem, "write: linea %s %s", command->name, command->usage);
}

static int report_usage(const struct problem *problem)
{
    log_line("%s", problem->text);
    return EXIT_USAGE;
}

static int run(struct invocation *invocation)
{
    const struct command *command;
    struct problem problem;
    if (!options_read(invocation, OPTIONS_FIRST, &problem) ||
        !choose_command(invocation, &command, &problem))
        return report_usage(&problem);
    if (option_text(invocation, "version")) {
        puts("linea " LINEA_VERSION);
        return EXIT_SUCCESS;
    }
    if (wants_help(invocation, command)) {
        if (command == &script_command)
            return help_print(NULL);
        return help_print(command == &request_command ? invocation->arguments[0] : command->name);
    }
    if (!check_usage(invocation, command, &problem))
        return report_usage(&problem);
    if (command->needs_daemon) {
        invocation->linea = linea_connect(option_text(invocation, "socket"), problem.text);
        if (!invocation->linea) {
            log_line("%s", problem.text);
            return EXIT_FAILURE;
        }
    }
    return command->run(invocation);
}

int main(int argc, char **argv)
{
    reserve_standard_streams();
    struct invocation invocation = {.arguments = argv + 1, .count = argc - 1};
    int status = run(&invocation);
    linea_close(invocation.linea);
    if (fflush(stdout) == 0 && !ferror(stdout))
        return status;
    log_line("cannot write to standard output");
    return EXIT_FAILURE;
}
