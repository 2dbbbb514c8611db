/* `linea show`: one picture, or a slide show. */
#include "base/clock.h"
#include "base/files.h"
#include "base/log.h"
#include "client/cli/command.h"
#include "client/formats/image.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

struct show {
    struct linea *linea;
    char **arguments;
    int count;
    bool placed, once;
    int x, y;
    double every;
};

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

static bool prepare(const struct show *show, const char *path, struct image *image,
                    struct problem *problem)
{
    struct buffer bytes = {0};
    struct size room;
    *image = (struct image){0};
    bool ready = display_size(show->linea, &room, problem) &&
                 file_read(path, LIMIT_FILE, &bytes, problem) &&
                 image_decode((struct file){buffer_bytes(&bytes), buffer_length(&bytes), path},
                              room, image, problem) &&
                 (show->placed || image_quantise(image, problem));
    buffer_free(&bytes);
    return ready;
}

static bool present(const struct show *show, struct image *image, struct problem *problem)
{
    struct linea *linea = show->linea;
    struct linea_picture screen = {0};
    int result = show->placed ? linea_read_screen(linea, &screen, 0, 0)
                              : linea_show_picture(linea, &image->picture);
    bool matched =
        result < 0 || !show->placed || image_match(image, &screen, show->x, show->y, problem);
    free(screen.pixels);
    if (!matched)
        return false;
    if (result == 0 && show->placed)
        result = linea_draw_picture(linea, &image->picture, show->x, show->y);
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
static int show_round(const struct show *show, int64_t *due)
{
    int shown = 0;
    for (int i = 0; i < show->count && !linea_is_lost(show->linea); i++) {
        const char *path = show->arguments[i];
        struct image image;
        struct problem problem;
        bool ready = prepare(show, path, &image, &problem);
        if (ready)
            wait_until(show->linea, *due);
        if (ready && present(show, &image, &problem)) {
            *due = milliseconds_now() + (int64_t)(show->every * 1000);
            shown++;
        } else if (!linea_is_lost(show->linea)) {
            log_line("%s%s: %s", show->every > 0 ? "warning: skipping " : "", path, problem.text);
        }
        image_free(&image);
    }
    return shown;
}

static bool read_show(const struct invocation *invocation, struct show *show,
                      struct problem *problem)
{
    enum { LONGEST_SLIDE = 1000000 };
    const char *at = option_text(invocation, "at"), *every = option_text(invocation, "every");
    int place[2] = {0, 0};
    if (at && !read_numbers(at, place, 2, INT16_MIN, INT16_MAX))
        return refuse(problem, "--at takes X,Y such as 16,8, not %s", at);
    *show = (struct show){invocation->linea,
                          invocation->arguments,
                          invocation->count,
                          at != NULL,
                          option_text(invocation, "once") != NULL,
                          place[0],
                          place[1]};
    if (every && (!read_decimal(every, &show->every, 0, LONGEST_SLIDE) || show->every <= 0))
        return refuse(problem, "--every takes seconds such as 10 or 0.5, not %s", every);
    return true;
}

static bool check_show(const struct invocation *invocation, struct problem *problem)
{
    struct show show;
    return read_show(invocation, &show, problem);
}

static int run_show(const struct show *show)
{
    bool repeats = show->every > 0 && !show->once;
    if (show->count > 1 && show->every <= 0) {
        log_line("several pictures make a slide show, which needs --every SECONDS");
        return EXIT_USAGE;
    }
    int64_t due = 0;
    int shown;
    do
        shown = show_round(show, &due);
    while (repeats && shown);
    if (linea_is_lost(show->linea))
        return report_failure(show->linea);
    if (!shown && show->every > 0)
        log_line("none of the pictures can be shown");
    return shown ? EXIT_SUCCESS : EXIT_FAILURE;
}

static int show_pictures(struct invocation *invocation)
{
    struct show show;
    struct problem problem;
    return read_show(invocation, &show, &problem) ? run_show(&show) : EXIT_USAGE;
}

static const struct command_option options[] = {
    {"at", "X,Y", "put it there as it is, and keep mode and palette"},
    {"every", "SECONDS", "a slide show"},
    {"once", NULL, "end the slide show after one round"},
    {0},
};

const struct command show_command = {
    .name = "show",
    .usage = "[OPTION...] FILE...",
    .summary = "show a picture, or a slide show",
    .options = options,
    .least = 1,
    .most = INT_MAX,
    .needs_daemon = true,
    .check = check_show,
    .run = show_pictures,
};
