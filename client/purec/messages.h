/* Line-A calls cannot fail, so trouble is told on standard error. Any thread may call these. */
#pragma once

#include "base/basics.h"
#include "base/log.h"

#include <linea/client.h>
#include <stdatomic.h>

/* These end the program with a message if the daemon is not there. A refusal is only reported. */
struct linea *connect_or_end(void);
void check(struct linea *connection, int result);
bool daemon_is_gone(void); /* and so the program is ending */

/* For a call that was skipped. Only the first few are told. */
void warn(const char *text);

/* For a thing that does not port, however often the program does it. */
#define WARN_ONCE(...)                               \
    do {                                             \
        static atomic_flag given = ATOMIC_FLAG_INIT; \
        if (!atomic_flag_test_and_set(&given))       \
            log_line(__VA_ARGS__);                   \
    } while (0)
