#include "client/show/slide_show.h"

#include "base/clock.h"
#include "base/log.h"
#include "client/cli/reconnect.h"
#include "client/show/controls.h"
#include "client/show/loader.h"
#include "client/show/playlist.h"
#include "client/show/warnings.h"

#include <poll.h>
#include <signal.h>
#include <stdlib.h>

enum {
    NO_FD = -1,
    EMPTY_FOLDER_MS = 1000,
    NEW_MODE_MS = 500, /* for the client that set it to draw its background */
};
static const int64_t never = INT64_MAX;

struct slide_show {
    struct linea **linea;
    const struct show_settings *settings;
    struct playlist playlist;
    struct loader loader;
    struct projector projector;
    struct controls controls;
    struct warnings warnings;
    struct layout layout;
    int64_t due; /* the next picture */
    int steps;   /* that were asked for and not yet taken; negative is back */
    bool paused;
    bool wiped; /* by a restart or a mode, so the picture is to be shown again */
    int64_t wiped_until;
    bool awaits_own_mode; /* the next mode event is of the show's making */
    bool has_shown;
};

enum search { FOUND, NOTHING_LEFT, INTERRUPTED };

static void watch_events(struct slide_show *show)
{
    struct linea *linea = *show->linea;
    bool has_screen = show->settings->place == ON_WHOLE_SCREEN;
    linea_watch(linea, LINEA_EVENT_MODE);
    if (controls_watch(linea, has_screen) < 0 && !linea_is_lost(linea))
        warn_once(&show->warnings, "keys will not change the picture: %s", linea_error(linea));
}

static void await_daemon(struct slide_show *show)
{
    log_line("warning: %s; waiting for it to come back", linea_error(*show->linea));
    do
        poll(NULL, 0, RECONNECT_EVERY_MS);
    while (!reconnect(show->linea));
    show->controls = (struct controls){show->controls.tap_area};
    watch_events(show);
    projector_forget_screen(&show->projector);
    show->wiped = show->has_shown;
    show->awaits_own_mode = false;
}

/* A show that would have to set the mode back leaves the screen to the other client for now. */
static void follow_mode(struct slide_show *show)
{
    struct layout layout;
    struct problem unused; /* the next picture meets it too */
    if (show->awaits_own_mode) {
        show->awaits_own_mode = false;
        return;
    }
    projector_leave_screen(&show->projector);
    show->wiped = show->has_shown && layout_read(*show->linea, show->settings, &layout, &unused) &&
                  !layout_sets_mode(&layout);
    show->wiped_until = milliseconds_now() + NEW_MODE_MS;
}

/* Returns whether any of them may change the picture or its time. */
static bool take_events(struct slide_show *show)
{
    bool any = false;
    for (struct linea_event event; linea_next_event(*show->linea, &event, 0) > 0;) {
        enum control control = controls_read(&show->controls, *show->linea, &event);
        if (control == INTERRUPT)
            raise(SIGINT);
        show->steps += (control == GO_FORWARD) - (control == GO_BACK);
        show->paused ^= control == PAUSE;
        if (event.kind == LINEA_EVENT_MODE)
            follow_mode(show);
        any |= control != NO_CONTROL || event.kind == LINEA_EVENT_MODE;
    }
    return any;
}

/* Keeps fade and caption going until `fd` is readable or `until` has come. False if a control, a
 * mode or a restart came first. */
static bool wait_for(struct slide_show *show, int fd, int64_t until)
{
    for (;;) {
        struct problem problem;
        if (!projector_update(&show->projector, *show->linea, &problem) &&
            !linea_is_lost(*show->linea))
            warn_once(&show->warnings, "%s", problem.text);
        if (take_events(show))
            return false;
        if (linea_is_lost(*show->linea)) {
            await_daemon(show);
            return false;
        }
        int64_t left = until - milliseconds_now();
        if (left <= 0 && !projector_is_fading(&show->projector))
            return true;
        int timeout = left < INT_MAX ? max_int((int)left, 0) : INT_MAX;
        int rest = projector_rests_ms(&show->projector);
        struct pollfd ready[] = {{linea_fd(*show->linea), POLLIN, 0}, {fd, POLLIN, 0}};
        if (poll(ready, 2, rest < 0 ? timeout : min_int(rest, timeout)) > 0 && ready[1].revents)
            return true;
    }
}

/* Decodes the picture that is so many steps away, or else the nearest beyond it that will. */
static enum search find_slide(struct slide_show *show, int steps)
{
    struct problem problem;
    if (!layout_read(*show->linea, show->settings, &show->layout, &problem)) {
        if (!linea_is_lost(*show->linea))
            warn_once(&show->warnings, "%s", problem.text);
        return wait_for(show, NO_FD, 0) ? NOTHING_LEFT : INTERRUPTED;
    }
    for (const char *path = playlist_search(&show->playlist, steps); path;
         path = playlist_search_on(&show->playlist)) {
        enum loading state = loader_request(&show->loader, path, show->layout.room, &problem);
        if (state == LOADING_UNDER_WAY && !wait_for(show, show->loader.decoding.socket, never))
            return INTERRUPTED;
        if (state == LOADING_DONE ||
            (state == LOADING_UNDER_WAY && loader_finish(&show->loader, &problem)))
            return FOUND;
        warn_once(&show->warnings, "skipping %s: %s", path, problem.text);
    }
    return NOTHING_LEFT;
}

static void present(struct slide_show *show, bool fades)
{
    struct slide *slide = &show->loader.slide;
    struct problem problem;
    playlist_accept(&show->playlist);
    slide->facts.number = show->playlist.shown + 1;
    slide->facts.count = show->playlist.shown_round.count;
    if (*slide->image.warning.text)
        warn_once(&show->warnings, "%s: %s", slide->facts.path, slide->image.warning.text);
    bool shown =
        projector_show(&show->projector, *show->linea, &show->layout, slide, fades, &problem);
    bool refused = !shown && !linea_is_lost(*show->linea);
    if (refused)
        warn_once(&show->warnings, "skipping %s: %s", slide->facts.path, problem.text);
    show->awaits_own_mode |= shown && layout_sets_mode(&show->layout);
    if (show->settings->place == AT_POINT)
        show->controls.tap_area = show->projector.pane.picture;
    loader_clear(&show->loader);
    show->due = milliseconds_now() + show->settings->every_ms;
    show->has_shown |= !refused;
}

/* The next picture is decoded while this one shows. False if something came between. */
static bool wait_until_due(struct slide_show *show)
{
    return find_slide(show, 1) != INTERRUPTED &&
           wait_for(show, NO_FD, show->paused ? never : show->due);
}

/* False at the end of the show. */
static bool change_picture(struct slide_show *show)
{
    bool by_itself = !show->steps && !show->wiped;
    if (show->wiped && !wait_for(show, NO_FD, show->wiped_until))
        return true;
    if (by_itself && show->has_shown && !wait_until_due(show))
        return true;
    int steps = by_itself ? 1 : show->steps;
    enum search search = find_slide(show, steps); /* again, since a folder may have changed */
    if (search == INTERRUPTED)
        return true;
    show->steps = 0;
    show->wiped = false;
    if (search == FOUND) {
        present(show, by_itself);
        return show->has_shown || show->playlist.shown_round.number <= 1;
    }
    if (steps <= 0 && show->has_shown)
        return true;
    if (show->settings->once || !show->has_shown || !show->settings->has_folder)
        return false;
    warn_once(&show->warnings, "no picture can be shown now; waiting for one");
    show->due = milliseconds_now() + max_int(show->settings->every_ms, EMPTY_FOLDER_MS);
    return true;
}

int slide_show_run(struct linea **linea, const struct show_settings *settings, char *const *sources)
{
    struct slide_show show = {.linea = linea, .settings = settings, .projector.settings = settings};
    struct problem problem;
    if (!layout_read(*linea, settings, &show.layout, &problem) ||
        !layout_check(&show.layout, settings, &problem)) {
        log_line("%s", problem.text);
        return EXIT_FAILURE;
    }
    if (settings->place == IN_BOX)
        show.controls.tap_area = settings->box;
    playlist_open(&show.playlist, sources, settings->shuffle, settings->once);
    watch_events(&show);
    while (change_picture(&show))
        continue;
    playlist_close(&show.playlist);
    loader_clear(&show.loader);
    projector_free(&show.projector);
    warnings_free(&show.warnings);
    if (settings->once && show.has_shown)
        return EXIT_SUCCESS;
    log_line("none of the pictures can be shown%s",
             settings->has_folder ? ", or the folder has none" : "");
    return EXIT_FAILURE;
}
