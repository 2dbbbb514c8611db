#include "client/show/script_line.h"

#include "client/cli/options.h"
#include "client/show/confined.h"
#include "client/show/single.h"
#include "protocol/lexer.h"

#include <ctype.h>
#include <string.h>
#include <unistd.h>

enum { MOST_WORDS = 16 };

static const char usage[] = "in a script, write: show [--in X1,Y1,X2,Y2 | --at X,Y] [--fit HOW] "
                            "[--paper=COLOUR] [--fade SECONDS] [--caption FORMAT] FILE";

struct words {
    struct buffer texts[MOST_WORDS];
    char *list[1 + MOST_WORDS + 1]; /* as a program's, from its name to a NULL */
    int count;
};

/* As in a shell, only a blank ends a word: the commas of a box do not. */
static bool read_word(struct lexer *lexer, struct buffer *word, struct problem *problem)
{
    while (lexer->at < lexer->end && !isspace((unsigned char)*lexer->at)) {
        if (*lexer->at != '"')
            buffer_add8(word, (uint8_t)*lexer->at++);
        else if (!lexer_string(lexer, word, problem))
            return false;
    }
    if (word->failed)
        return refuse(problem, "out of memory");
    return !memchr(buffer_bytes(word), 0, buffer_length(word)) ||
           refuse(problem, "a name cannot hold a zero byte");
}

static bool split(struct slice line, struct words *words, struct problem *problem)
{
    struct lexer lexer = {line.text, line.text + line.length};
    while (lexer_peek(&lexer) != END_OF_LINE) {
        if (words->count == MOST_WORDS)
            return refuse(problem, "%s", usage);
        struct buffer *word = &words->texts[words->count++];
        if (!read_word(&lexer, word, problem))
            return false;
        words->list[words->count] = (char *)buffer_string(word);
    }
    bool ends_in_paper = words->count && strcmp(words->list[words->count], "--paper") == 0;
    return !ends_in_paper ||
           refuse(problem, "a # after a blank starts a comment; write --paper=#rrggbb");
}

static bool read_options(struct invocation *line, struct problem *problem)
{
    static const char *const allowed[] = {"in", "at", "fit", "paper", "fade", "caption"};
    opterr = 0; /* the message is to have the line's number */
    bool read = options_read(line, OPTIONS_ANYWHERE, problem);
    if (option_text(line, "every"))
        return refuse(problem, "a slide show would hold up the script; run it as a command");
    int known = 0;
    for (size_t i = 0; i < COUNT_OF(allowed); i++)
        known += option_text(line, allowed[i]) != NULL;
    return (read && known == line->given_count) || refuse(problem, "%s", usage);
}

static bool show_words(struct linea *linea, const char *folder, struct words *words,
                       struct problem *problem)
{
    struct invocation line = {.arguments = words->list + 1, .count = words->count};
    struct show_settings settings;
    struct problem cause;
    if (!read_options(&line, problem) || !settings_read(&line, false, &settings, problem))
        return false;
    if (line.count != 1)
        return refuse(problem, "%s", usage);
    const char *name = line.arguments[0];
    int file = open_confined(folder, name, &cause);
    return (file >= 0 && show_single(linea, &settings, file, name, &cause)) ||
           refuse(problem, "%.200s: %s", name, cause.text);
}

bool show_run_line(const struct invocation *script, struct slice rest, struct problem *problem)
{
    const char *folder = option_text(script, "files");
    if (!folder)
        return refuse(problem,
                      "show is for the shell, or for a script under `linea --files FOLDER`");
    struct words words = {0};
    bool shown = split(rest, &words, problem) && show_words(script->linea, folder, &words, problem);
    for (int i = 0; i < words.count; i++)
        buffer_free(&words.texts[i]);
    return shown;
}
