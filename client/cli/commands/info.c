#include "client/cli/command.h"
#include "protocol/lexer.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

static int print_info(struct invocation *invocation)
{
    const char *reply;
    if (linea_request(invocation->linea, "info", 4, &reply) < 0)
        return report_failure(invocation->linea);
    struct slice text = slice_of(reply);
    struct lexer lexer = {text.text, text.text + text.length};
    bool has_input = false;
    lexer_word(&lexer); /* "ok" */
    printf("socket: %s\n", linea_socket_path(invocation->linea));
    while (lexer_peek(&lexer) != END_OF_LINE) {
        struct slice name = lexer_word(&lexer);
        struct buffer value = {0};
        struct problem shown;
        lexer_take(&lexer, '=');
        lexer_string(&lexer, &value, &shown);
        for (size_t i = 0; i < name.length; i++)
            putchar(name.text[i] == '_' ? ' ' : tolower((uint8_t)name.text[i]));
        problem_set(&shown, "%s", buffer_string(&value));
        printf(": %s\n", shown.text);
        buffer_free(&value);
        has_input |= slice_is(name, "input");
    }
    if (!has_input)
        puts("input: no devices");
    return EXIT_SUCCESS;
}

const struct command info_command = {
    .name = "info",
    .usage = "",
    .summary = "tell the mode, output, input devices, clients and fonts",
    .needs_daemon = true,
    .run = print_info,
};
