#include "client/cli/replaced.h"

#include "base/log.h"
#include "base/unicode.h"
#include "protocol/lexer.h"
#include "protocol/requests.h"

#include <stdio.h>

void replaced_note(struct replaced *replaced, struct slice line)
{
    struct lexer lexer = {line.text, line.text + line.length};
    replaced->text_sent |= slice_is(lexer_word(&lexer), request_types[OP_TEXT].name);
}

void replaced_warn(struct replaced *replaced, struct linea *linea)
{
    enum { LAST_CHARACTER = 0x10ffff };
    int32_t character;
    if (!replaced->text_sent || replaced->told)
        return;
    replaced->text_sent = false;
    if (linea_get(linea, LINEA_REPLACED, &character) < 0 || character <= 0 ||
        character > LAST_CHARACTER)
        return;
    replaced->told = true;
    struct buffer shown = {0};
    utf8_add(&shown, (uint32_t)character);
    fflush(stdout);
    log_line("warning: `text` replaced U+%04X %s, which its font lacks; `label` draws any script",
             (unsigned)character, buffer_string(&shown));
    buffer_free(&shown);
}
