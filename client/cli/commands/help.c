#include "client/cli/help.h"

#include <limits.h>

static int print_help(struct invocation *invocation)
{
    return help_print(invocation->arguments[0]);
}

const struct command help_command = {
    .name = "help",
    .usage = "[COMMAND|REQUEST]",
    .summary = "tell how to write it",
    .most = INT_MAX,
    .run = print_help,
};
