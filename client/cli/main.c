#include "base/log.h"
#include "client/cli/commands.h"
#include "client/formats/image.h"
#include "protocol/lexer.h"
#include "protocol/requests.h"

#include <getopt.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct command_entry {
    const char *name, *usage;
    command *run;
    const char *options; /* the letters of those that it takes */
    int least, most;
    bool needs_daemon;
};

static const struct command_entry commands[] = {
    {"show", "[--at X,Y] [--every SECONDS [--once]] FILE...", show_pictures, "aeo", 1, INT_MAX,
     true},
    {"screenshot", "FILE", save_screenshot, "", 1, 1, true},
    {"font", "[--size PIXELS] FILE NAME", load_font, "z", 2, 2, true},
    {"console", "[--font NAME] [-- COMMAND...]", run_console, "F", 0, INT_MAX, true},
    {"info", "", print_info, "", 0, 0, true},
    {"view", "", open_view, "", 0, 0, false},
    {"fields", "", print_fields, "", 0, 0, false},
    {"help", "", print_help, "", 0, INT_MAX, false},
};
static const struct command_entry request_entry = {"a request", "",      run_request, "v",
                                                   1,           INT_MAX, true};
static const struct command_entry script_entry = {"--file", "SCRIPT", run_script, "fv", 0, 0, true};

static const struct option known[] = {
    {"socket", required_argument, NULL, 's'},
    {"file", required_argument, NULL, 'f'},
    {"values", no_argument, NULL, 'v'},
    {"at", required_argument, NULL, 'a'},
    {"every", required_argument, NULL, 'e'},
    {"once", no_argument, NULL, 'o'},
    {"size", required_argument, NULL, 'z'},
    {"font", required_argument, NULL, 'F'},
    {"help", no_argument, NULL, 'h'},
    {"version", no_argument, NULL, 'V'},
    {0},
};

static const struct command_entry *find_command(struct slice name)
{
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (slice_is(name, commands[i].name))
            return &commands[i];
    return NULL;
}

bool is_command(struct slice name)
{
    return find_command(name);
}

static bool read_numbers(const char *text, int *numbers, size_t count, int low, int high)
{
    struct lexer lexer = {text, text + strlen(text)};
    for (size_t i = 0; i < count; i++) {
        int64_t value;
        if (!parse_number(lexer_word(&lexer), &value) || value < low || value > high)
            return false;
        numbers[i] = (int)value;
    }
    return lexer_peek(&lexer) == END_OF_LINE;
}

static bool apply(struct invocation *invocation, int letter, const char *value,
                  struct problem *problem)
{
    enum { LARGEST_TYPE = 1000, LONGEST_SLIDE = 1000000 };
    int place[2] = {0, 0};
    char *end;
    switch (letter) {
    case 'h':
        exit(print_help(invocation));
    case 'V':
        puts("linea " LINEA_VERSION);
        exit(EXIT_SUCCESS);
    case 'a':
        invocation->placed = read_numbers(value, place, 2, INT16_MIN, INT16_MAX);
        invocation->x = place[0];
        invocation->y = place[1];
        return invocation->placed || refuse(problem, "--at takes X,Y such as 16,8, not %s", value);
    case 'e':
        invocation->every = strtod(value, &end);
        return (!*end && invocation->every > 0 && invocation->every <= LONGEST_SLIDE) ||
               refuse(problem, "--every takes seconds such as 10 or 0.5, not %s", value);
    case 'z':
        return read_numbers(value, &invocation->size, 1, 1, LARGEST_TYPE) ||
               refuse(problem, "--size takes 1 to %d pixels, not %s", LARGEST_TYPE, value);
    case 's':
    case 'f':
    case 'F':
        *(letter == 's'   ? &invocation->socket
          : letter == 'f' ? &invocation->script
                          : &invocation->font) = value;
        return true;
    case 'v':
    case 'o':
        *(letter == 'v' ? &invocation->values_only : &invocation->once) = true;
        return true;
    default:
        return refuse(problem, "`linea --help` lists the options");
    }
}

/* Leaves the arguments after the options in the invocation, and notes which options were given. */
static bool read_options(struct invocation *invocation, int count, char **words, bool anywhere,
                         bool given[128], struct problem *problem)
{
    optind = 0;
    for (int letter;
         (letter = getopt_long(count, words, anywhere ? "hs:f:" : "+hs:f:", known, NULL)) != -1;) {
        given[letter] = true;
        if (!apply(invocation, letter, optarg, problem))
            return false;
    }
    invocation->arguments = words + optind;
    invocation->count = count - optind;
    return true;
}

static bool is_script(const struct invocation *invocation)
{
    enum opcode opcode;
    struct problem unused;
    const char *word = invocation->arguments[0];
    return invocation->count == 1 && !request_find(slice_of(word), &opcode, &unused) &&
           (access(word, F_OK) == 0 || strcmp(word, "-") == 0 ||
            (strpbrk(word, "/.") && !strchr(word, ' ')));
}

static bool read_command_line(struct invocation *invocation, int count, char **words,
                              const struct command_entry **entry, struct problem *problem)
{
    bool given[128] = {false};
    if (!read_options(invocation, count, words, false, given, problem))
        return false;
    *entry = invocation->count && !invocation->script ? &request_entry : &script_entry;
    if (*entry == &request_entry && is_command(slice_of(invocation->arguments[0])))
        *entry = find_command(slice_of(invocation->arguments[0]));
    if (*entry == &request_entry && is_script(invocation)) {
        if (name_is_of_picture(*invocation->arguments))
            return refuse(problem, "a picture is no script; write: linea show %s",
                          *invocation->arguments);
        *entry = &script_entry;
        invocation->script = *invocation->arguments++;
        invocation->count--;
    } else if (*entry != &request_entry && *entry != &script_entry) {
        invocation->arguments[0] = words[0]; /* getopt names the program by it */
        if (!read_options(invocation, invocation->count, invocation->arguments,
                          (*entry)->run != run_console, given, problem))
            return false;
    }
    for (const struct option *option = known; option->name; option++)
        if (given[option->val] && option->val != 's' && !strchr((*entry)->options, option->val))
            return refuse(problem, "--%s does not go with %s", option->name, (*entry)->name);
    return (invocation->count >= (*entry)->least && invocation->count <= (*entry)->most) ||
           refuse(problem, "write: linea %s %s", (*entry)->name, (*entry)->usage);
}

/* The grammar knows only requests, so it could not suggest one of the commands. */
static bool check_first_word(const char *word, struct problem *problem)
{
    struct lexer lexer = {word, word + strlen(word)};
    struct suggestion suggestion = {.word = lexer_word(&lexer)};
    enum opcode opcode;
    if (request_find(suggestion.word, &opcode, problem))
        return true;
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        suggestion_consider(&suggestion, commands[i].name);
    if (suggestion.best)
        problem_set(problem, "unknown command %.*s; did you mean %s?", SLICE(suggestion.word),
                    suggestion.best);
    return false;
}

int main(int argc, char **argv)
{
    struct invocation invocation = {0};
    const struct command_entry *entry;
    struct problem problem;
    if (!read_command_line(&invocation, argc, argv, &entry, &problem) ||
        (entry == &request_entry && !check_first_word(invocation.arguments[0], &problem))) {
        log_line("%s", problem.text);
        return EXIT_USAGE;
    }
    if (entry->needs_daemon &&
        !(invocation.linea = linea_connect(invocation.socket, problem.text))) {
        log_line("%s", problem.text);
        return EXIT_FAILURE;
    }
    int status = entry->run(&invocation);
    linea_close(invocation.linea);
    if (fflush(stdout) == 0 && !ferror(stdout))
        return status;
    log_line("cannot write to standard output");
    return EXIT_FAILURE;
}
