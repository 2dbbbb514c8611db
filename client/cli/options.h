/* Sorting options from arguments. */
#pragma once

#include "client/cli/command.h"

/* Takes the options out of the invocation's arguments. Those of every command are known, since
 * they may come before its name. */
bool options_read(struct invocation *invocation, enum option_place place, struct problem *problem);

/* Refuses an option that belongs to another command. */
bool options_check(const struct invocation *invocation, const struct command *command,
                   struct problem *problem);
