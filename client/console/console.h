#pragma once

#include "client/cli/command.h"

int run_console(struct invocation *invocation);
