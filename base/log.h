/* Messages on standard error, one line each. */
#pragma once

/* Starts the line with the program's name, and makes it safe to print. */
void log_line(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Says why a device could not be opened, from errno, and for a matter of permission which group to
 * join. */
void log_open_failure(const char *path);
