#include "base/files.h"
#include "base/log.h"
#include "client/cli/commands.h"
#include "client/formats/typeface.h"

#include <stdlib.h>

int load_font(const struct invocation *invocation)
{
    const char *path = invocation->arguments[0], *name = invocation->arguments[1];
    struct buffer bytes = {0};
    struct typeface typeface;
    struct problem problem;
    bool decoded = file_read(path, LIMIT_FILE, &bytes, &problem) &&
                   typeface_decode((struct file){buffer_bytes(&bytes), buffer_length(&bytes), path},
                                   invocation->size, &typeface, &problem);
    buffer_free(&bytes);
    if (!decoded) {
        log_line("%s: %s", path, problem.text);
        return EXIT_FAILURE;
    }
    bool loaded = linea_load_font(invocation->linea, &typeface.font, name) == 0 &&
                  linea_sync(invocation->linea) == 0;
    typeface_free(&typeface);
    return loaded ? EXIT_SUCCESS : report_failure(invocation->linea);
}
