#include "client/show/settings.h"

#include "client/show/caption_text.h"
#include "protocol/quota.h"

#include <string.h>

const struct command_option show_options[] = {
    {"in", "X1,Y1,X2,Y2", "scale it into that box, and keep mode and palette"},
    {"fit", "contain|cover", "show all of it, or fill the box and lose its edges"},
    {"at", "X,Y", "put it there as it is, and keep mode and palette"},
    {"paper", "COLOUR", "fill the margins and the clear parts"},
    {"every", "SECONDS", "a slide show; 10 if a folder is given without it"},
    {"once", NULL, "end the slide show after one round"},
    {"shuffle", NULL, "a new order in every round"},
    {"fade", "SECONDS", "blend each picture into the next"},
    {"caption", "FORMAT", "a line of text over the picture"},
    {0},
};

static bool read_box(const char *text, struct area *box, struct problem *problem)
{
    int corners[4];
    if (!read_numbers(text, corners, 4, INT16_MIN, INT16_MAX))
        return refuse(problem, "--in takes X1,Y1,X2,Y2 such as 0,0,399,299, not %s", text);
    *box = area_around((struct area){corners[0], corners[1], 1, 1},
                       (struct area){corners[2], corners[3], 1, 1});
    return max_int(box->width, box->height) <= LIMIT_SCREEN_SIDE ||
           refuse(problem, "a box of %dx%d is too large: the limit is %d each way", box->width,
                  box->height, LIMIT_SCREEN_SIDE);
}

static bool read_place(const struct invocation *invocation, struct show_settings *settings,
                       struct problem *problem)
{
    const char *at = option_text(invocation, "at"), *in = option_text(invocation, "in");
    int point[2];
    if (in && !at) {
        settings->place = IN_BOX;
        return read_box(in, &settings->box, problem);
    }
    if (!at)
        return true;
    if (in || option_text(invocation, "fit"))
        return refuse(problem, "--at does not scale, so it does not go with --%s",
                      in ? "in" : "fit");
    if (!read_numbers(at, point, 2, INT16_MIN, INT16_MAX))
        return refuse(problem, "--at takes X,Y such as 16,8, not %s", at);
    settings->place = AT_POINT;
    settings->box = (struct area){point[0], point[1]};
    return true;
}

static bool read_fit(const char *text, enum fit *fit, struct problem *problem)
{
    if (!text)
        return true;
    *fit = slice_is(slice_of(text), "cover") ? FIT_COVER : FIT_CONTAIN;
    return *fit == FIT_COVER || slice_is(slice_of(text), "contain") ||
           refuse(problem, "--fit takes contain or cover, not %s", text);
}

static bool read_times(const struct invocation *invocation, struct show_settings *settings,
                       struct problem *problem)
{
    enum { LONGEST_SLIDE = 1000000, LONGEST_FADE = 60, SLIDE_OF_A_FOLDER = 10 };
    const char *every = option_text(invocation, "every"), *fade = option_text(invocation, "fade");
    double seconds = settings->has_folder ? SLIDE_OF_A_FOLDER : 0;
    if (every && (!read_decimal(every, &seconds, 0, LONGEST_SLIDE) || seconds <= 0))
        return refuse(problem, "--every takes seconds such as 10 or 0.5, not %s", every);
    settings->every_ms = seconds > 0 ? max_int((int)(seconds * 1000), 1) : 0;
    if (fade && !read_decimal(fade, &seconds, 0, LONGEST_FADE))
        return refuse(problem, "--fade takes 0 to %d seconds, not %s", LONGEST_FADE, fade);
    settings->fade_ms = fade ? (int)(seconds * 1000) : 0;
    return true;
}

/* Requests and `label` take fields, so PAPER=red is an easy slip. It would pass for a file. */
static bool check_no_fields(const struct invocation *invocation, struct problem *problem)
{
    for (int i = 0; invocation->count > 1 && i < invocation->count; i++) {
        const char *word = invocation->arguments[i];
        struct slice name = {word, strcspn(word, "=")};
        for (const struct command_option *option = show_options; option->name; option++)
            if (word[name.length] && slice_is(name, option->name) && !name_is_of_picture(word))
                return refuse(problem, "show takes options, not fields; write --%s%s", option->name,
                              word + name.length);
    }
    return true;
}

bool settings_read(const struct invocation *invocation, bool has_folder,
                   struct show_settings *settings, struct problem *problem)
{
    const char *paper = option_text(invocation, "paper");
    *settings = (struct show_settings){
        .has_paper = paper != NULL,
        .once = option_text(invocation, "once") != NULL,
        .shuffle = option_text(invocation, "shuffle") != NULL,
        .has_folder = has_folder,
        .caption = option_text(invocation, "caption"),
    };
    if (!check_no_fields(invocation, problem) || !read_place(invocation, settings, problem) ||
        !read_fit(option_text(invocation, "fit"), &settings->fit, problem) ||
        !read_times(invocation, settings, problem) ||
        (paper && !colour_by_name(slice_of(paper), &settings->paper, problem)) ||
        (settings->caption && !caption_check(settings->caption, problem)))
        return false;
    settings->is_photo_frame = settings->place == ON_WHOLE_SCREEN &&
                               (has_folder || settings->shuffle || settings->caption || paper ||
                                option_text(invocation, "fade"));
    return true;
}
