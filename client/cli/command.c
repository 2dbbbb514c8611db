#include "client/cli/command.h"

#include "base/log.h"
#include "protocol/lexer.h"

#include <stdlib.h>
#include <string.h>

const struct command *const commands[] = {
    &calibrate_command,
    &console_command,
    &fields_command,
    &font_command,
    &help_command,
    &info_command,
    &label_command,
    &measure_command,
    &screenshot_command,
    &show_command,
    &terminal_command,
    &view_command,
    NULL,
};

const struct command *find_command(struct slice name)
{
    for (size_t i = 0; commands[i]; i++)
        if (slice_is(name, commands[i]->name))
            return commands[i];
    return NULL;
}

const char *option_text(const struct invocation *invocation, const char *name)
{
    for (int i = 0; i < invocation->given_count; i++)
        if (strcmp(invocation->given[i].name, name) == 0)
            return invocation->given[i].text;
    return NULL;
}

bool read_numbers(const char *text, int *numbers, size_t count, int low, int high)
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

bool read_decimal(const char *text, double *number, double low, double high)
{
    char *end;
    *number = strtod(text, &end);
    return end != text && !*end && *number >= low && *number <= high;
}

int report_failure(const struct linea *linea)
{
    log_line("%s", linea_error(linea));
    return EXIT_FAILURE;
}
