#include "base/files.h"
#include "base/log.h"
#include "client/cli/command.h"
#include "client/formats/module.h"

#include <stdlib.h>

static bool read_size(const struct invocation *invocation, int *size, struct problem *problem)
{
    enum { LARGEST_TYPE = 1000 };
    const char *text = option_text(invocation, "size");
    *size = 0;
    return !text || read_numbers(text, size, 1, 1, LARGEST_TYPE) ||
           refuse(problem, "--size takes 1 to %d pixels, not %s", LARGEST_TYPE, text);
}

static bool check_size(const struct invocation *invocation, struct problem *problem)
{
    int size;
    return read_size(invocation, &size, problem);
}

static int load_font(struct invocation *invocation)
{
    const char *path = invocation->arguments[0], *name = invocation->arguments[1];
    struct buffer bytes = {0};
    struct typeface typeface;
    struct problem problem;
    int size;
    const struct formats *formats = formats_load(&problem);
    bool decoded =
        formats && read_size(invocation, &size, &problem) &&
        file_read(path, LIMIT_FILE, &bytes, &problem) &&
        formats->typeface_decode((struct file){buffer_bytes(&bytes), buffer_length(&bytes), path},
                                 size, &typeface, &problem);
    buffer_free(&bytes);
    if (!decoded) {
        log_line("%s: %s", path, problem.text);
        return EXIT_FAILURE;
    }
    if (*typeface.warning.text)
        log_line("warning: %s: %s", path, typeface.warning.text);
    bool loaded = linea_load_font(invocation->linea, &typeface.font, name) == 0 &&
                  linea_sync(invocation->linea) == 0;
    formats->typeface_free(&typeface);
    return loaded ? EXIT_SUCCESS : report_failure(invocation->linea);
}

const struct command font_command = {
    .name = "font",
    .usage = "[--size PIXELS] FILE NAME",
    .summary = "load a font for all clients, as FONT=NAME",
    .details =
        "A font holds 4 MiB, so from about 400 pixels it gives up characters, the rarest first,\n"
        "and a warning says which it keeps. `linea label` has every character at any size.\n",
    .options =
        (const struct command_option[]){{"size", "PIXELS", "an outline font's em, up to 1000"},
                                        {0}},
    .least = 2,
    .most = 2,
    .needs_daemon = true,
    .check = check_size,
    .run = load_font,
};
