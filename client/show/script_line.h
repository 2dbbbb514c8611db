/* `show` as a line of a script. */
#pragma once

#include "client/cli/command.h"

bool show_run_line(const struct invocation *script, struct slice rest, struct problem *problem);
