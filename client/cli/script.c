/* Runs a script as its lines arrive. A bad line is reported, and the next one still runs. */
#include "base/log.h"
#include "client/cli/commands.h"
#include "client/cli/lines.h"
#include "protocol/lexer.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { IN_FLIGHT = 4096, READ_SIZE = 1 << 16 };

struct script {
    const struct invocation *invocation;
    const char *name;
    int fd;
    struct lines lines;
    unsigned line_of[IN_FLIGHT]; /* by request, for those that may yet be refused */
    uint32_t settled;
    bool failed, watching;
};

static void report(struct script *script, unsigned line, const char *text)
{
    fflush(stdout);
    log_line("%s, line %u: %s", script->name, line, text);
    script->failed = true;
}

static void on_refusal(void *context, uint32_t request, const char *text)
{
    struct script *script = context;
    report(script, script->line_of[request % IN_FLIGHT], text);
}

static void settle(struct script *script)
{
    struct linea *linea = script->invocation->linea;
    if (script->settled != linea_request_count(linea))
        linea_sync(linea);
    script->settled = linea_request_count(linea);
}

static void run_line(struct script *script, struct slice line)
{
    struct linea *linea = script->invocation->linea;
    const char *reply;
    if (linea_request_count(linea) - script->settled >= IN_FLIGHT - 1)
        settle(script);
    script->line_of[(linea_request_count(linea) + 1) % IN_FLIGHT] = script->lines.number;
    if (linea_request(linea, line.text, line.length, &reply) < 0) {
        struct problem cause;
        struct slice word = lexer_word(&(struct lexer){line.text, line.text + line.length});
        problem_set(&cause, "%s", linea_error(linea));
        if (is_command(word) || slice_is(word, "linea"))
            problem_set(&cause, "%.*s is for the shell; a script holds only requests", SLICE(word));
        settle(script); /* so that errors come in the order of their lines */
        if (!linea_is_lost(linea))
            report(script, script->lines.number, cause.text);
        return;
    }
    if (reply)
        print_reply(script->invocation, reply);
    script->watching |= starts_watching(line.text, line.length);
}

static void read_and_run(struct script *script)
{
    struct lines *lines = &script->lines;
    uint8_t *room = buffer_reserve(&lines->raw, READ_SIZE);
    ssize_t got = room ? read(script->fd, room, READ_SIZE) : -1;
    if (got < 0 && (errno == EINTR || errno == EAGAIN))
        return;
    if (got < 0) {
        log_line("%s: %s", script->name, strerror(errno));
        script->failed = true;
    }
    lines->raw.end += got > 0 ? (size_t)got : 0;
    lines->ended = got <= 0;
    for (struct slice line; !linea_is_lost(script->invocation->linea) && lines_next(lines, &line);)
        run_line(script, line);
    settle(script);
}

int run_script(const struct invocation *invocation)
{
    struct linea *linea = invocation->linea;
    bool from_file = invocation->script && strcmp(invocation->script, "-") != 0;
    struct script script = {
        .invocation = invocation,
        .name = from_file ? invocation->script : "standard input",
        .fd = from_file ? open(invocation->script, O_RDONLY | O_CLOEXEC) : STDIN_FILENO,
    };
    if (script.fd < 0) {
        log_line("%s: %s", script.name, strerror(errno));
        return EXIT_FAILURE;
    }
    if (isatty(script.fd))
        log_line("type requests, one to a line, and Ctrl-D to end; `linea --help` lists them");
    linea_on_refusal(linea, on_refusal, &script);
    while (print_events(invocation, 0) && !ferror(stdout) &&
           (!script.lines.ended || (script.watching && !script.failed))) {
        struct pollfd ready[] = {{linea_fd(linea), POLLIN, 0}, {script.fd, POLLIN, 0}};
        if (poll(ready, script.lines.ended ? 1 : 2, -1) > 0 && ready[1].revents)
            read_and_run(&script);
    }
    linea_on_refusal(linea, NULL, NULL);
    lines_free(&script.lines);
    if (from_file)
        close(script.fd);
    return linea_is_lost(linea) ? report_failure(linea)
           : script.failed      ? EXIT_FAILURE
                                : EXIT_SUCCESS;
}
