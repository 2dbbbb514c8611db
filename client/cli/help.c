/* What `linea` tells about itself and about the daemon. */
#include "client/cli/commands.h"
#include "protocol/lexer.h"
#include "protocol/requests.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

static const char usage[] =
    "Usage: linea [--socket PATH] [--values] REQUEST [ARGUMENT...] [FIELD=VALUE...]\n"
    "       linea [--socket PATH] [--values] [[--file] SCRIPT]   (else standard input)\n"
    "       linea [--socket PATH] COMMAND ...\n"
    "Draws on a linead screen. --values prints replies and events without their names.\n"
    "\n"
    "Commands:\n"
    "  show [--at X,Y] FILE                  a DEGAS, NEOchrome, GEM IMG, PNG or JPEG picture\n"
    "  show --every SECONDS [--once] FILE... a slide show\n"
    "  screenshot FILE                       .png, or in the ST modes .pi1-.pi3 and .pc1-.pc3\n"
    "  font [--size PIXELS] FILE NAME        load a font, for FONT=NAME\n"
    "  console [--font NAME] [-- COMMAND...] run a shell or a command on the ST console\n"
    "  view                                  open a window on the screen\n"
    "  info                                  mode, output, input devices, clients, fonts\n"
    "  fields                                list the fields\n"
    "\n"
    "Requests:\n"
    "  A000 ... A00F                         the Line-A calls\n";

static const char examples[] =
    "\n"
    "Examples:\n"
    "  linea line 0 0 319 199 COLOR=red\n"
    "  linea A003 X1=0 Y1=199 X2=319 Y2=0 COLOR=2 LNMASK=0xF0F0\n"
    "  linea text 8 8 \"$(date)\" FONT=8x16 COLOR=blue\n"
    "  linea --values get GCURX GCURY\n"
    "  printf 'clear\\ndisc 160 100 50 COLOR=green\\n' | linea\n"
    "  linea screenshot screen.png\n"
    "\n"
    "Fields last as long as a connection, so each `linea` starts afresh. See `man linea`.\n";

int print_help(const struct invocation *invocation)
{
    (void)invocation;
    fputs(usage, stdout);
    for (int opcode = OP_A00F + 1; opcode < OP_COUNT; opcode++) {
        const struct request_type *type = &request_types[opcode];
        printf("  %s%s%s\n", type->name, *type->usage ? " " : "", type->usage);
    }
    fputs(examples, stdout);
    return EXIT_SUCCESS;
}

int print_fields(const struct invocation *invocation)
{
    (void)invocation;
    static const char *const types[] = {"byte", "word", "long", "long", "name"};
    static const char *const access[] = {"private", "shared", "read-only"};
    for (const struct field *field = fields; field < fields + LINEA_FIELD_COUNT; field++) {
        char offset[8] = "-";
        if (field->offset != NOT_IN_TABLE)
            snprintf(offset, sizeof offset, "%d", field->offset);
        printf("%-12s %5s %4d %s%s %s\n", field->name, offset, field->elements, types[field->type],
               field->elements > 1 ? "s" : " ", access[field->access]);
    }
    return EXIT_SUCCESS;
}

int print_info(const struct invocation *invocation)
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
