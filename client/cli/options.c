#include "client/cli/options.h"

#include <errno.h>
#include <getopt.h>
#include <string.h>

enum { FIRST_LONG_OPTION = 256 };

static const struct command_option common_options[] = {
    {"socket", "PATH"}, {"help"}, {"version"}, {0}};

static bool is_listed(const struct command_option *options, const char *name)
{
    for (; options && options->name; options++)
        if (strcmp(options->name, name) == 0)
            return true;
    return false;
}

/* `known` ends in an entry with no name, and still does afterwards. */
static void add_known(struct option known[MOST_OPTIONS + 1], const struct command_option *options)
{
    for (; options && options->name; options++) {
        int place = 0;
        while (known[place].name && strcmp(known[place].name, options->name) != 0)
            place++;
        if (place < MOST_OPTIONS)
            known[place] =
                (struct option){options->name, options->value ? required_argument : no_argument,
                                NULL, FIRST_LONG_OPTION + place};
    }
}

static void note_given(struct invocation *invocation, const char *name, const char *text)
{
    int place = 0;
    while (place < invocation->given_count && strcmp(invocation->given[place].name, name) != 0)
        place++;
    invocation->given[place].name = name;
    invocation->given[place].text = text ? text : "";
    invocation->given_count = max_int(invocation->given_count, place + 1);
}

static const char *short_option_name(int letter)
{
    switch (letter) {
    case 'h':
        return "help";
    case 's':
        return "socket";
    case 'f':
        return "file";
    default:
        return NULL;
    }
}

bool options_read(struct invocation *invocation, enum option_place place, struct problem *problem)
{
    if (place == OPTIONS_NONE)
        return true;
    struct option known[MOST_OPTIONS + 1] = {0};
    add_known(known, common_options);
    add_known(known, script_command.options);
    for (size_t i = 0; commands[i]; i++)
        add_known(known, commands[i]->options);

    /* getopt expects the program's name in front, and puts it in its messages. */
    char **words = invocation->arguments - 1;
    int count = invocation->count + 1;
    const char *letters = place == OPTIONS_ANYWHERE ? "hs:f:" : "+hs:f:";
    words[0] = program_invocation_short_name;
    optind = 0;
    for (int code; (code = getopt_long(count, words, letters, known, NULL)) != -1;) {
        const char *name = code >= FIRST_LONG_OPTION ? known[code - FIRST_LONG_OPTION].name
                                                     : short_option_name(code);
        if (!name)
            return refuse(problem, "`linea --help` lists the options");
        note_given(invocation, name, optarg);
    }
    invocation->arguments = words + optind;
    invocation->count = count - optind;
    return true;
}

bool options_check(const struct invocation *invocation, const struct command *command,
                   struct problem *problem)
{
    for (int i = 0; i < invocation->given_count; i++) {
        const char *name = invocation->given[i].name;
        if (!is_listed(common_options, name) && !is_listed(command->options, name))
            return refuse(problem, "--%s does not go with %s", name, command->name);
    }
    return true;
}
