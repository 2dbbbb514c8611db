/* liblinea against a running daemon, whose process number is the argument: the last test kills it.
 * Prints nothing unless a check fails. */
#include "tests/library/checks.h"

#include <signal.h>
#include <stdio.h>

struct linea *st;

static struct test {
    const char *name;
    void (*run)(void);
} tests[64];
static size_t test_count;
static const char *running = "main";

void add_test(const char *name, void (*run)(void))
{
    CHECK(test_count < COUNT_OF(tests));
    tests[test_count++] = (struct test){name, run};
}

void fail_check(const char *file, int line, const char *text)
{
    fprintf(stderr, "%s, %s:%d: %s (%s)\n", running, file, line, text, st ? linea_error(st) : "");
    exit(EXIT_FAILURE);
}

static void start(const char *name)
{
    running = name;
    linea_close(st);
    st = linea_connect(NULL, NULL);
    CHECK(st);
    OK(linea_mode(st, "low") || linea_sync(st));
    expect_nothing();
}

static void lose_the_daemon(pid_t daemon)
{
    struct linea_event event;
    start(__func__);
    CHECK(!linea_is_lost(st));
    signal(SIGPIPE, SIG_DFL);
    kill(daemon, SIGKILL);
    while (linea_clear(st) == 0)
        continue;
    CHECK(linea_is_lost(st));
    FAILS(linea_sync(st), "lost the daemon");
    FAILS(linea_get_pixel(st, 0, 0), "lost the daemon");
    FAILS(linea_next_event(st, &event, -1), "lost the daemon");
}

int main(int argc, char **argv)
{
    CHECK(argc == 2);
    for (size_t i = 0; i < test_count; i++) {
        start(tests[i].name);
        tests[i].run();
        check_screen();
    }
    lose_the_daemon((pid_t)strtol(argv[1], NULL, 10));
    linea_close(st);
    return EXIT_SUCCESS;
}
