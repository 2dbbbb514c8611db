#include "client/purec/messages.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static atomic_bool ending;

bool daemon_is_gone(void)
{
    return ending;
}

/* A fault in a drawing loop would otherwise fill the terminal. */
void warn(const char *text)
{
    enum { MOST_WARNINGS = 10 };
    static atomic_int count;
    if (count < MOST_WARNINGS)
        log_line("%s%s", text, ++count == MOST_WARNINGS ? " (no more will be reported)" : "");
}

static void on_refusal(void *context, uint32_t request, const char *text)
{
    (void)context, (void)request;
    warn(text);
}

/* The other thread comes here too, and so do exit handlers that draw. The first to come gets time
 * to report and to clean up, but not for ever, as it may wait for a lock that the second holds. */
static _Noreturn void end_with(const char *text)
{
    if (atomic_exchange(&ending, true)) {
        sleep(1); /* NOLINT(clang-analyzer-unix.BlockInCriticalSection) */
        fflush(NULL);
        _exit(EXIT_FAILURE);
    }
    log_line("%s", text);
    exit(EXIT_FAILURE);
}

struct linea *connect_or_end(void)
{
    char error[LINEA_ERROR_SIZE];
    struct linea *connection = linea_connect(NULL, error);
    if (!connection)
        end_with(error);
    linea_on_refusal(connection, on_refusal, NULL);
    return connection;
}

void check(struct linea *connection, int result)
{
    if (result < 0 && linea_is_lost(connection))
        end_with(linea_error(connection));
    if (result < 0)
        warn(linea_error(connection));
}
