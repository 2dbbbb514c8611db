/* `linea show`: one picture, or a slide show. */
#include "base/clock.h"
#include "base/files.h"
#include "base/log.h"
#include "client/cli/commands.h"
#include "client/formats/image.h"

#include <stdlib.h>
#include <string.h>

/* The display's size in upright pixels, which is what the mode `native` has. */
static bool display_size(struct linea *linea, struct size *size, struct problem *problem)
{
    static const char key[] = " NATIVE=";
    const char *reply;
    int numbers[2];
    if (linea_request(linea, "info", 4, &reply) < 0)
        return refuse(problem, "%s", linea_error(linea));
    const char *value = strstr(reply, key);
    value = value ? value + strlen(key) : "";
    if (!parse_dimensions((struct slice){value, strcspn(value, " ")}, numbers, 2))
        return refuse(problem, "the daemon does not tell its display's size");
    *size = (struct size){numbers[0], numbers[1]};
    return true;
}

static bool prepare(const struct invocation *invocation, const char *path, struct image *image,
                    struct problem *problem)
{
    struct buffer bytes = {0};
    struct size room;
    *image = (struct image){0};
    bool ready =
        display_size(invocation->linea, &room, problem) &&
        file_read(strcmp(path, "-") == 0 ? "/dev/stdin" : path, LIMIT_FILE, &bytes, problem) &&
        image_decode((struct file){buffer_bytes(&bytes), buffer_length(&bytes), path}, room, image,
                     problem) &&
        (invocation->placed || image_quantise(image, problem));
    buffer_free(&bytes);
    return ready;
}

static bool present(const struct invocation *invocation, struct image *image,
                    struct problem *problem)
{
    struct linea *linea = invocation->linea;
    struct linea_picture screen = {0};
    int result = invocation->placed ? linea_read_screen(linea, &screen, 0, 0)
                                    : linea_show_picture(linea, &image->picture);
    bool matched = result < 0 || !invocation->placed ||
                   image_match(image, &screen, invocation->x, invocation->y, problem);
    free(screen.pixels);
    if (!matched)
        return false;
    if (result == 0 && invocation->placed)
        result = linea_draw_picture(linea, &image->picture, invocation->x, invocation->y);
    return (result == 0 && linea_sync(linea) == 0) || refuse(problem, "%s", linea_error(linea));
}

/* Waits on the socket, to notice at once if the daemon goes. */
static void wait_until(struct linea *linea, int64_t due)
{
    struct linea_event unused;
    for (int64_t left; (left = due - milliseconds_now()) > 0 && !linea_is_lost(linea);)
        linea_next_event(linea, &unused, (int)left);
}

/* Each picture is decoded while the one before it shows. Returns how many were shown. */
static int show_round(const struct invocation *invocation, int64_t *due)
{
    int shown = 0;
    for (int i = 0; i < invocation->count && !linea_is_lost(invocation->linea); i++) {
        const char *path = invocation->arguments[i];
        struct image image;
        struct problem problem;
        bool ready = prepare(invocation, path, &image, &problem);
        if (ready)
            wait_until(invocation->linea, *due);
        if (ready && present(invocation, &image, &problem)) {
            *due = milliseconds_now() + (int64_t)(invocation->every * 1000);
            shown++;
        } else if (!linea_is_lost(invocation->linea)) {
            log_line("%s%s: %s", invocation->every > 0 ? "warning: skipping " : "", path,
                     problem.text);
        }
        image_free(&image);
    }
    return shown;
}

int show_pictures(const struct invocation *invocation)
{
    bool repeats = invocation->every > 0 && !invocation->once;
    if (invocation->count > 1 && invocation->every <= 0) {
        log_line("several pictures make a slide show, which needs --every SECONDS");
        return EXIT_USAGE;
    }
    int64_t due = 0;
    int shown;
    do
        shown = show_round(invocation, &due);
    while (repeats && shown);
    if (linea_is_lost(invocation->linea))
        return report_failure(invocation->linea);
    if (!shown && invocation->every > 0)
        log_line("none of the pictures can be shown");
    return shown ? EXIT_SUCCESS : EXIT_FAILURE;
}
