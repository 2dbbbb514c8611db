/* What a request from the arguments and one from a script have in common. */
#pragma once

#include "client/cli/command.h"

/* A bit for each kind of event that is watched after this line. `linea` stays while any is set. */
unsigned watched_after(unsigned watched, struct slice line);

/* The command that the line starts with, if a script may hold it, and what follows its name. */
const struct command *command_of_line(struct slice line, struct slice *rest);

/* Whether --help stands among the arguments, other than as the text to draw. */
bool request_asks_for_help(const struct invocation *invocation);
