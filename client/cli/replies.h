/* Printing what the daemon sends back. */
#pragma once

#include "client/cli/command.h"

/* `reply` is as the text spelling has it, such as "ok X1=5". */
void print_reply(const struct invocation *invocation, const char *reply);

/* Prints the events that come within the timeout. False if the daemon has gone. */
bool print_events(const struct invocation *invocation, int timeout_ms);
