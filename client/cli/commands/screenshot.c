#include "base/files.h"
#include "base/log.h"
#include "client/cli/command.h"
#include "client/formats/image.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool encode(const struct linea_picture *screen, const char *path, struct buffer *out,
                   struct problem *problem)
{
    const char *name = strrchr(path, '/') ? strrchr(path, '/') : path;
    bool compressed = name_has_extension(name, "pc[123]");
    int st_number = mode_st_number((struct mode){screen->width, screen->height, screen->planes});
    if (name_has_extension(name, "png") || !strchr(name, '.'))
        return png_encode(screen, out, problem);
    if (!compressed && !name_has_extension(name, "pi[123]"))
        return refuse(
            problem,
            "a screenshot's name ends in .png, or for DEGAS in .pi1 to .pi3 or .pc1 to .pc3");
    if (st_number == NOT_ST)
        return refuse(problem, "DEGAS holds only the ST's three modes, not %dx%dx%d; use .png",
                      screen->width, screen->height, screen->planes);
    if (name[strlen(name) - 1] != '1' + st_number)
        return refuse(problem, "in mode %s a DEGAS file's name ends in .p%c%d",
                      st_mode_names[st_number], compressed ? 'c' : 'i', st_number + 1);
    degas_encode(screen, compressed, out);
    return !out->failed || refuse(problem, "out of memory");
}

static int save_screenshot(struct invocation *invocation)
{
    const char *path = invocation->arguments[0];
    struct linea_picture screen = {0};
    struct buffer file = {0};
    struct problem problem;
    bool read = linea_read_screen(invocation->linea, &screen, 0, 0) == 0;
    bool saved = read && encode(&screen, path, &file, &problem) &&
                 file_write(path, buffer_bytes(&file), buffer_length(&file), &problem);
    free(screen.pixels);
    buffer_free(&file);
    if (!saved)
        log_line("%s: %s", path, read ? problem.text : linea_error(invocation->linea));
    return saved ? EXIT_SUCCESS : EXIT_FAILURE;
}

const struct command screenshot_command = {
    .name = "screenshot",
    .usage = "FILE",
    .summary = "save the screen as PNG, or in the ST's modes as DEGAS",
    .details = "FILE ends in .png, .pi1 to .pi3, or .pc1 to .pc3. - is standard output, as PNG.\n",
    .least = 1,
    .most = 1,
    .needs_daemon = true,
    .run = save_screenshot,
};
