/* linea-view: a window on a running daemon. */
#include "base/log.h"
#include "client/view/input.h"

#include <getopt.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>

enum { EXIT_USAGE = 2, MOST_BOXES = 16 };

static const char usage[] =
    "Usage: linea view [--socket PATH] [--gamepad]\n"
    "Shows a daemon's screen in a window, and passes on the mouse and the keys.\n"
    "\n"
    "  --socket PATH  the daemon; else $LINEA_SOCKET, the user's own, or the system's\n"
    "  --gamepad      pass on gamepads too\n"
    "  --help, --version\n"
    "\n"
    "F11 is the ST's Help key, and F12 is Undo. To watch another machine:\n"
    "  ssh -N -L /tmp/pi.socket:/run/linea/socket HOST &\n"
    "  linea view --socket /tmp/pi.socket\n";

struct viewer {
    struct linea *daemon;
    struct window window;
    struct input input;
    SDL_sem *heard; /* the main thread has read what the daemon sent */
    SDL_atomic_t closing;
};

/* What a batch of the daemon's events has put out of date. */
struct news {
    SDL_Rect boxes[MOST_BOXES];
    int count;
    bool pointer, pointer_visible;
};

static bool fail_with(const char *cause)
{
    log_line("%s", cause);
    return false;
}

/* SDL cannot wait on a descriptor, so this thread does, and wakes the main one. */
static int await_daemon(void *context)
{
    struct viewer *viewer = context;
    while (!SDL_AtomicGet(&viewer->closing)) {
        poll(&(struct pollfd){linea_fd(viewer->daemon), POLLIN, 0}, 1, -1);
        if (SDL_PushEvent(&(SDL_Event){.type = SDL_USEREVENT}) > 0)
            SDL_SemWait(viewer->heard);
    }
    return 0;
}

static void on_refusal(void *context, uint32_t request, const char *text)
{
    struct input *input = context;
    (void)request;
    if (!input->refused)
        log_line("only watching: %s", text);
    input->refused = true;
}

static void add_box(struct news *news, SDL_Rect box)
{
    for (int i = 0; i < news->count; i++) {
        if (i == MOST_BOXES - 1 || SDL_HasIntersection(&news->boxes[i], &box)) {
            SDL_UnionRect(&news->boxes[i], &box, &news->boxes[i]);
            return;
        }
    }
    news->boxes[news->count++] = box;
}

static int gather(struct viewer *viewer, struct news *news)
{
    struct linea_event event;
    int got;
    while ((got = linea_next_event(viewer->daemon, &event, 0)) > 0) {
        if (event.kind == LINEA_EVENT_DAMAGE) {
            add_box(news, (SDL_Rect){event.damage.x1, event.damage.y1,
                                     event.damage.x2 - event.damage.x1 + 1,
                                     event.damage.y2 - event.damage.y1 + 1});
        } else if (event.kind == LINEA_EVENT_CURSOR) {
            news->pointer = true;
            news->pointer_visible = event.cursor.visible;
        } else if (event.kind == LINEA_EVENT_MODE) {
            viewer->window.mirror.announced =
                (struct mode){event.mode.width, event.mode.height, event.mode.planes};
        }
    }
    return got;
}

static bool follow_pointer(struct viewer *viewer, bool visible)
{
    static const enum linea_field list[] = {LINEA_CUR_X,    LINEA_CUR_Y,    LINEA_M_POS_HX,
                                            LINEA_M_POS_HY, LINEA_M_PLANES, LINEA_M_CDB_BG,
                                            LINEA_M_CDB_FG, LINEA_MASK_FORM};
    struct window *window = &viewer->window;
    SDL_Rect was = window_pointer_box(window);
    if (linea_get_many(viewer->daemon, list, COUNT_OF(list), (int32_t *)&window->pointer,
                       sizeof window->pointer / sizeof(int32_t)) < 0)
        return fail_with(linea_error(viewer->daemon));
    /* In true colour only the pointer needs the palette, and no damage tells of a change to it. */
    if (visible && window->mirror.picture.planes == TRUE_COLOUR &&
        linea_get_palette(viewer->daemon, window->mirror.picture.palette) < 0)
        return fail_with(linea_error(viewer->daemon));
    window->pointer_visible = visible;
    return (window_paint(window, was) && window_paint(window, window_pointer_box(window))) ||
           fail_with(SDL_GetError());
}

/* One read serves all the boxes, since through ssh each costs a round trip. */
static bool follow_damage(struct viewer *viewer, const struct news *news)
{
    struct window *window = &viewer->window;
    SDL_Rect all = {0};
    for (int i = 0; i < news->count; i++)
        SDL_UnionRect(&all, &news->boxes[i], &all);
    enum mirror_change change =
        mirror_update(&window->mirror, viewer->daemon, all.y, all.y + all.h - 1);
    if (change == MIRROR_FAILED)
        return fail_with(linea_error(viewer->daemon));
    if (change == MIRROR_ALL) {
        window_refit(window);
        return (window_paint_all(window) || fail_with(SDL_GetError())) &&
               follow_pointer(viewer, window->pointer_visible);
    }
    bool painted = true;
    for (int i = 0; i < news->count && painted; i++)
        painted = window_paint(window, news->boxes[i]);
    return painted || fail_with(SDL_GetError());
}

/* `*busy` tells that more events may have come in meanwhile, which no poll would show. */
static bool follow_daemon(struct viewer *viewer, bool *busy)
{
    struct news news = {0};
    if (gather(viewer, &news) < 0)
        return fail_with(linea_error(viewer->daemon));
    *busy = news.count || news.pointer;
    bool followed = (!news.count || follow_damage(viewer, &news)) &&
                    (!news.pointer || follow_pointer(viewer, news.pointer_visible));
    /* The desktop's pointer gives way only where the daemon's follows it. */
    SDL_ShowCursor(!viewer->window.pointer_visible || viewer->input.refused);
    return followed;
}

static bool run(struct viewer *viewer)
{
    for (bool busy = true;;) {
        SDL_Event event;
        bool woken = false, exposed = false;
        for (int got = busy ? SDL_PollEvent(&event) : SDL_WaitEvent(&event); got;
             got = SDL_PollEvent(&event)) {
            if (event.type == SDL_QUIT)
                return true;
            woken |= event.type == SDL_USEREVENT;
            exposed |= event.type == SDL_WINDOWEVENT &&
                       (event.window.event == SDL_WINDOWEVENT_EXPOSED ||
                        event.window.event == SDL_WINDOWEVENT_SIZE_CHANGED);
            input_pass(&viewer->input, &viewer->window, &event);
        }
        input_finish(&viewer->input);
        if (exposed && !window_paint_all(&viewer->window))
            return fail_with(SDL_GetError());
        if (!follow_daemon(viewer, &busy))
            return false;
        if (woken)
            SDL_SemPost(viewer->heard);
    }
}

/* With no desktop, SDL would fall back on a window that nobody sees, or take the daemon's card. */
static bool start_video(bool with_gamepads)
{
    if (!getenv("DISPLAY") && !getenv("WAYLAND_DISPLAY") && !getenv("SDL_VIDEODRIVER"))
        return fail_with("there is no desktop: neither DISPLAY nor WAYLAND_DISPLAY is set");
    SDL_SetHint(SDL_HINT_VIDEODRIVER, "x11,wayland");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    if (SDL_Init(SDL_INIT_VIDEO | (with_gamepads ? SDL_INIT_GAMECONTROLLER : 0)) == 0)
        return true;
    log_line("cannot open the desktop's display: %s", SDL_GetError());
    return false;
}

static bool view(struct viewer *viewer)
{
    struct linea *daemon = viewer->input.daemon = viewer->daemon;
    struct mode *mode = &viewer->window.mirror.announced;
    char title[256];
    snprintf(title, sizeof title, "linea view: %s", linea_socket_path(daemon));
    linea_on_refusal(daemon, on_refusal, &viewer->input);
    if (linea_watch(daemon, LINEA_EVENT_DAMAGE) < 0 ||
        linea_watch(daemon, LINEA_EVENT_CURSOR) < 0 || linea_watch(daemon, LINEA_EVENT_MODE) < 0 ||
        linea_get_mode(daemon, &mode->width, &mode->height, &mode->planes) < 0 ||
        mirror_update(&viewer->window.mirror, daemon, 0, 0) == MIRROR_FAILED)
        return fail_with(linea_error(daemon));
    const char *info;
    if (linea_request(daemon, "info", strlen("info"), &info) < 0)
        return fail_with(linea_error(daemon));
    bool pointer_visible = strstr(info, " POINTER=shown");
    viewer->input.takes_presses = strstr(info, " KEYS=");
    SDL_Thread *waiter = NULL;
    if (!window_open(&viewer->window, title) || !(viewer->heard = SDL_CreateSemaphore(0)) ||
        !(waiter = SDL_CreateThread(await_daemon, "daemon", viewer)))
        return fail_with(SDL_GetError());
    bool ended_well = follow_pointer(viewer, pointer_visible) && run(viewer);
    SDL_AtomicSet(&viewer->closing, 1);
    shutdown(linea_fd(daemon), SHUT_RDWR); /* ends the poll, even if the daemon hangs */
    SDL_SemPost(viewer->heard);
    SDL_WaitThread(waiter, NULL);
    SDL_DestroySemaphore(viewer->heard);
    return ended_well;
}

int main(int argc, char **argv)
{
    static const struct option options[] = {{"socket", required_argument, NULL, 's'},
                                            {"gamepad", no_argument, NULL, 'g'},
                                            {"help", no_argument, NULL, 'h'},
                                            {"version", no_argument, NULL, 'V'},
                                            {0}};
    const char *path = NULL;
    bool with_gamepads = false; /* SDL keeps waking to look for them */
    int option;
    while ((option = getopt_long(argc, argv, "h", options, NULL)) == 's' || option == 'g') {
        path = option == 's' ? optarg : path;
        with_gamepads |= option == 'g';
    }
    if (option == 'h' || option == 'V')
        return fputs(option == 'h' ? usage : "linea-view " LINEA_VERSION "\n", stdout) < 0;
    if (option != -1 || optind < argc) {
        fputs(usage, stderr);
        return EXIT_USAGE;
    }
    char error[LINEA_ERROR_SIZE];
    struct viewer viewer = {.daemon = linea_connect(path, error)};
    bool ended_well =
        viewer.daemon ? start_video(with_gamepads) && view(&viewer) : fail_with(error);
    SDL_Quit();
    linea_close(viewer.daemon);
    free(viewer.window.mirror.picture.pixels);
    return ended_well ? EXIT_SUCCESS : EXIT_FAILURE;
}
