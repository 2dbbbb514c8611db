/* Runs a script as its lines arrive. A bad line is reported, and the next one still runs. */
#include "base/files.h"
#include "base/log.h"
#include "client/cli/command.h"
#include "client/cli/lines.h"
#include "client/cli/replaced.h"
#include "client/cli/replies.h"
#include "client/cli/request.h"
#include "protocol/lexer.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { IN_FLIGHT = 4096, READ_SIZE = 1 << 16 };

struct sent_line {
    unsigned number;
    uint32_t requests_before;
};

struct script {
    const struct invocation *invocation;
    const char *name;
    int fd;
    struct lines lines;
    struct sent_line sent[IN_FLIGHT]; /* those that may yet be refused */
    int sent_count;
    uint32_t settled;
    unsigned watched;
    struct replaced replaced;
    bool failed;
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
    int place = max_int(script->sent_count - 1, 0);
    while (place > 0 && (int32_t)(request - script->sent[place].requests_before) <= 0)
        place--;
    report(script, script->sent[place].number, text);
}

static void settle(struct script *script)
{
    struct linea *linea = script->invocation->linea;
    replaced_warn(&script->replaced, linea);
    if (script->settled != linea_request_count(linea))
        linea_sync(linea);
    script->settled = linea_request_count(linea);
    script->sent_count = 0;
}

static bool run_request_line(struct script *script, struct slice line, struct problem *problem)
{
    struct linea *linea = script->invocation->linea;
    const char *reply;
    if (linea_request(linea, line.text, line.length, &reply) < 0)
        return refuse(problem, "%s", linea_error(linea));
    if (reply)
        print_reply(script->invocation, reply);
    replaced_note(&script->replaced, line);
    script->watched = watched_after(script->watched, line);
    return true;
}

static bool run_command_or_request(struct script *script, struct slice line,
                                   struct problem *problem)
{
    struct slice rest;
    const struct command *command = command_of_line(line, &rest);
    if (command)
        return command->run_line(script->invocation, rest, problem);
    if (run_request_line(script, line, problem))
        return true;
    struct slice word = lexer_word(&(struct lexer){line.text, line.text + line.length});
    if (find_command(word) || slice_is(word, "linea"))
        problem_set(problem, "%.*s is for the shell; a script holds only requests", SLICE(word));
    return false;
}

static void run_line(struct script *script, struct slice line)
{
    struct linea *linea = script->invocation->linea;
    struct problem problem;
    if (script->sent_count == IN_FLIGHT)
        settle(script);
    script->sent[script->sent_count++] =
        (struct sent_line){script->lines.number, linea_request_count(linea)};
    if (run_command_or_request(script, line, &problem))
        return;
    settle(script); /* so that errors come in the order of their lines */
    if (!linea_is_lost(linea))
        report(script, script->lines.number, problem.text);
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

static int run_script(struct invocation *invocation)
{
    struct linea *linea = invocation->linea;
    const char *path =
        invocation->count ? invocation->arguments[0] : option_text(invocation, "file");
    bool from_file = path && strcmp(path, "-") != 0;
    struct script script = {
        .invocation = invocation,
        .name = from_file ? path : "standard input",
        .fd = file_open(from_file ? path : "-"),
    };
    if (script.fd < 0) {
        log_line("%s: %s", script.name, strerror(errno));
        return EXIT_FAILURE;
    }
    if (isatty(script.fd))
        log_line("type requests, one to a line, and Ctrl-D to end; `linea --help` lists them");
    linea_on_refusal(linea, on_refusal, &script);
    while (print_events(invocation, 0) && !ferror(stdout) &&
           (!script.lines.ended || (script.watched && !script.failed))) {
        struct pollfd ready[] = {{linea_fd(linea), POLLIN, 0}, {script.fd, POLLIN, 0}};
        if (poll(ready, script.lines.ended ? 1 : 2, -1) > 0 && ready[1].revents)
            read_and_run(&script);
    }
    linea_on_refusal(linea, NULL, NULL);
    lines_free(&script.lines);
    close(script.fd);
    return linea_is_lost(linea) ? report_failure(linea)
           : script.failed      ? EXIT_FAILURE
                                : EXIT_SUCCESS;
}

static bool check_script(const struct invocation *invocation, struct problem *problem)
{
    const char *folder = option_text(invocation, "files");
    struct stat status;
    if (invocation->count && option_text(invocation, "file"))
        return refuse(problem, "write: linea --file SCRIPT");
    if (folder && stat(folder, &status) < 0)
        return refuse(problem, "--files %s: %s", folder, strerror(errno));
    return !folder || S_ISDIR(status.st_mode) ||
           refuse(problem, "--files takes a folder, and %s is none", folder);
}

const struct command script_command = {
    .name = "a script",
    .usage = "",
    .options =
        (const struct command_option[]){{"file", "SCRIPT"}, {"files", "FOLDER"}, {"values"}, {0}},
    .most = 1,
    .needs_daemon = true,
    .check = check_script,
    .run = run_script,
};
