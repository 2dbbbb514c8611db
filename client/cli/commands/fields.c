#include "protocol/fields.h"
#include "client/cli/command.h"

#include <stdio.h>
#include <stdlib.h>

static int print_fields(struct invocation *invocation)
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

const struct command fields_command = {
    .name = "fields",
    .usage = "",
    .summary = "list the fields, with their offsets and types",
    .run = print_fields,
};
