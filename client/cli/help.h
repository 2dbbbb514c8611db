/* What `linea` tells about itself. */
#pragma once

#include "client/cli/command.h"
#include "protocol/requests.h"

bool is_help_option(const char *argument);

/* Prints the usage of a command or a request, or with NULL of them all. Returns the exit status. */
int help_print(const char *topic);

/* Finds the request that `word` names, or refuses with the nearest request or command. */
bool help_find_request(const char *word, enum opcode *opcode, struct problem *problem);
