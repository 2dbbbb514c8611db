#include "base/files.h"
#include "base/log.h"
#include "client/cli/command.h"
#include "client/formats/module.h"
#include "protocol/lexer.h"
#include "protocol/mode.h"
#include "protocol/requests.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool encode(const struct linea_picture *screen, const char *path, struct buffer *out,
                   struct problem *problem)
{
    const struct formats *formats = formats_load(problem);
    if (!formats)
        return false;
    const char *name = name_without_folder(path);
    bool compressed = name_has_extension(name, "pc[123]");
    int st_number = mode_st_number((struct mode){screen->width, screen->height, screen->planes});
    if (name_has_extension(name, "png") || !strchr(name, '.'))
        return formats->png_encode(screen, out, problem);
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
    formats->degas_encode(screen, compressed, out);
    return !out->failed || refuse(problem, "out of memory");
}

/* During another client's hold, the variables may already tell of the next mode. */
static bool read_shown_mode(struct linea *linea, struct mode *mode, struct problem *problem)
{
    static const char request[] = "frame 0 0", verdict[] = "ok ";
    const char *reply;
    struct buffer header = {0};
    if (linea_request(linea, request, strlen(request), &reply) < 0)
        return refuse(problem, "%s", linea_error(linea));
    lexer_hex(&(struct lexer){reply + strlen(verdict), reply + strlen(reply)}, &header);
    const uint8_t *words = buffer_bytes(&header);
    *mode = (struct mode){0};
    if (buffer_length(&header) / 2 >= FRAME_HEADER_WORDS)
        *mode = (struct mode){word_at(words, FRAME_WIDTH), word_at(words, FRAME_HEIGHT),
                              word_at(words, FRAME_PLANES)};
    buffer_free(&header);
    return mode_check(*mode, problem);
}

static bool read_screen(struct linea *linea, struct linea_picture *screen, struct problem *problem)
{
    struct mode mode;
    int result;
    if (!read_shown_mode(linea, &mode, problem))
        return false;
    if (mode.planes == TRUE_COLOUR) {
        *screen = (struct linea_picture){mode.width, mode.height, mode.planes};
        if (!(screen->pixels = malloc(3 * (size_t)mode.width * (size_t)mode.height)))
            return refuse(problem, "out of memory");
        result = linea_read_rgb(linea, 0, 0, mode.width, mode.height, screen->pixels);
    } else {
        result = linea_read_screen(linea, screen, 0, 0);
    }
    return result == 0 || refuse(problem, "%s", linea_error(linea));
}

/* The screen is read in many parts, and a hold keeps them of one picture. */
static bool read_held_screen(struct linea *linea, struct linea_picture *screen,
                             struct problem *problem)
{
    linea_begin(linea);
    bool read = read_screen(linea, screen, problem);
    linea_end(linea);
    return read;
}

static int save_screenshot(struct invocation *invocation)
{
    const char *path = invocation->arguments[0];
    struct linea_picture screen = {0};
    struct buffer file = {0};
    struct problem problem;
    bool saved = read_held_screen(invocation->linea, &screen, &problem) &&
                 encode(&screen, path, &file, &problem) &&
                 file_write(path, buffer_bytes(&file), buffer_length(&file), &problem);
    free(screen.pixels);
    buffer_free(&file);
    if (!saved)
        log_line("%s: %s", path, problem.text);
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
