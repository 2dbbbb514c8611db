/* The way into the module that holds `linea terminal`. */
#pragma once

#include <linea/client.h>

#define TERMINAL_MODULE "linea-terminal.so"

/* Runs `arguments`, or with none the user's shell, and returns its exit status. `*linea` is
 * replaced if the daemon restarts. */
typedef int terminal_runner(struct linea **linea, const char *font, char **arguments);
__attribute__((visibility("default"))) terminal_runner run_terminal;
