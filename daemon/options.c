#include "daemon/options.h"

#include "base/log.h"
#include "protocol/lexer.h"

#include <getopt.h>
#include <pwd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char help[] =
    "Usage: linead [OPTION...]\n"
    "Keeps an Atari ST screen, draws Line-A requests into it, and shows it.\n"
    "\n"
    "  --socket PATH        where to listen (else $LINEA_SOCKET, else the user's own place)\n"
    "  --mode MODE          low (the default), medium, high, WxHxPLANES or native\n"
    "  --state FILE         keep screen, mode, palette and fonts across restarts\n"
    "  --memory MIB         the budget for the screen and all clients (else by the machine)\n"
    "Display\n"
    "  --output KIND        auto (the default), drm, fbdev or headless\n"
    "  --device PATH        a card such as /dev/dri/card1, or a framebuffer such as /dev/fb1\n"
    "  --connector NAME     such as HDMI-A-2\n"
    "  --resolution WxH[@HZ]  instead of the one that the display prefers\n"
    "  --rotate DEGREES     0, 90, 180 or 270, clockwise\n"
    "  --scale HOW          integer (the default) or fit\n"
    "  --border RRGGBB      the colour around the picture\n"
    "  --blank SECONDS      switch the display off after so long without input\n"
    "  --dirty-fb           use one buffer and DirtyFB instead of page flips\n"
    "Input\n"
    "  --pointer WHEN       auto (the default) or never\n"
    "  --mouse-speed N      display pixels for each count of the mouse (default 1)\n"
    "  --calibration \"A B C D E F\"  for a touch panel; `linea calibrate` prints it\n"
    "  --keymap LAYOUT[:VARIANT]  such as de, instead of /etc/default/keyboard\n"
    "  --allow-input USER   let this user inject input too; may be repeated\n"
    "Virtual terminal\n"
    "  --tty PATH           use this one, instead of the one that started linead\n"
    "  --no-vt-switch       ignore Ctrl-Alt-Fn and Ctrl-Alt-Backspace\n"
    "  --restore-console    repair the Linux console after a kill -9, and exit\n"
    "\n"
    "  --help, --version\n"
    "\n"
    "Examples:\n"
    "  linead --mode high\n"
    "  linead --output headless --socket /tmp/st.sock\n"
    "  linead --mode native --rotate 90 --pointer never --no-vt-switch\n";

static const struct option known[] = {
    {"socket", required_argument, NULL, 's'},     {"mode", required_argument, NULL, 'm'},
    {"state", required_argument, NULL, 'S'},      {"output", required_argument, NULL, 'o'},
    {"device", required_argument, NULL, 'd'},     {"connector", required_argument, NULL, 'c'},
    {"resolution", required_argument, NULL, 'R'}, {"rotate", required_argument, NULL, 'r'},
    {"scale", required_argument, NULL, 'z'},      {"border", required_argument, NULL, 'b'},
    {"blank", required_argument, NULL, 'B'},      {"dirty-fb", no_argument, NULL, 'D'},
    {"pointer", required_argument, NULL, 'p'},    {"mouse-speed", required_argument, NULL, 'M'},
    {"keymap", required_argument, NULL, 'k'},     {"allow-input", required_argument, NULL, 'a'},
    {"tty", required_argument, NULL, 't'},        {"no-vt-switch", no_argument, NULL, 'n'},
    {"restore-console", no_argument, NULL, 'C'},  {"help", no_argument, NULL, 'h'},
    {"version", no_argument, NULL, 'V'},          {"calibration", required_argument, NULL, 'T'},
    {"memory", required_argument, NULL, 'e'},     {0},
};

/* `choices` is like "a|b|c". */
static bool choose(const char *value, const char *choices, int *chosen, struct problem *problem)
{
    const char *at = choices;
    for (*chosen = 0; *at; ++*chosen) {
        size_t length = strcspn(at, "|");
        if (slice_is((struct slice){at, length}, value))
            return true;
        at += length + (at[length] == '|');
    }
    return refuse(problem, "it takes %s, not %s", choices, value);
}

static bool read_decimal(const char *value, double low, double high, double *number,
                         struct problem *problem)
{
    char *end;
    *number = strtod(value, &end);
    return (end != value && !*end && *number >= low && *number <= high) ||
           refuse(problem, "it takes a number from %g to %g, not %s", low, high, value);
}

static bool read_resolution(struct options *options, const char *value, struct problem *problem)
{
    enum { LARGEST = 16384 };
    struct output_request *request = &options->request;
    const char *at = strchrnul(value, '@');
    int size[2];
    request->refresh_rate = 0;
    if ((*at && !read_decimal(at + 1, 1, 1000, &request->refresh_rate, problem)) ||
        !parse_dimensions((struct slice){value, (size_t)(at - value)}, size, 2) ||
        min_int(size[0], size[1]) < 1 || max_int(size[0], size[1]) > LARGEST)
        return refuse(problem,
                      "it takes a size such as 1280x720, or with a rate 1920x1080@50, not %s",
                      value);
    request->width = size[0];
    request->height = size[1];
    return true;
}

/* Commas part the numbers as blanks do, so that the option needs no quotes. */
static bool read_calibration(double matrix[6], const char *value, struct problem *problem)
{
    enum { LARGEST = 1000 };
    static const char separators[] = " \t,";
    const char *at = value;
    bool valid = true;
    for (int i = 0; i < 6 && valid; i++) {
        char *end;
        at += strspn(at, separators);
        matrix[i] = strtod(at, &end);
        valid =
            end != at && strchr(separators, *end) && matrix[i] >= -LARGEST && matrix[i] <= LARGEST;
        at = end;
    }
    if (!valid || at[strspn(at, separators)])
        return refuse(problem, "it takes six numbers such as \"1 0 0 0 1 0\", not %s", value);
    return matrix[0] * matrix[4] != matrix[1] * matrix[3] ||
           refuse(problem, "%s would put every touch on one line; run `linea calibrate`", value);
}

static bool allow_input(struct options *options, char *names, struct problem *problem)
{
    for (const char *name; (name = strsep(&names, ","));) {
        const struct passwd *user = getpwnam(name);
        int64_t number = -1;
        if (!user && (!parse_number(slice_of(name), &number) || number < 0 || number >= UINT32_MAX))
            return refuse(problem, "there is no user %s", name);
        if (options->injection.user_count == MOST_INPUT_USERS)
            return refuse(problem, "it names at most %d users", MOST_INPUT_USERS);
        options->injection.users[options->injection.user_count++] =
            user ? user->pw_uid : (uid_t)number;
    }
    return true;
}

static bool apply_display_option(struct options *options, int letter, const char *value,
                                 struct problem *problem)
{
    enum { LONGEST_BLANK = 10000000 };
    struct display_options *display = &options->display;
    int chosen = 0;
    double seconds = 0;
    bool valid = true;
    switch (letter) {
    case 'o':
        valid = choose(value, "auto|drm|fbdev|headless", &chosen, problem);
        options->output = chosen;
        break;
    case 'z':
        valid = choose(value, "integer|fit", &chosen, problem);
        display->placement.fit = chosen;
        break;
    case 'p':
        valid = choose(value, "auto|never", &chosen, problem);
        display->never_pointer = chosen;
        break;
    case 'B':
        valid = read_decimal(value, 0, LONGEST_BLANK, &seconds, problem);
        options->blank_ms = valid ? (uint64_t)(seconds * 1000) : 0;
        break;
    case 'r':
        display->turn_is_given = true;
        return choose(value, "0|90|180|270", &display->placement.quarter_turns, problem);
    case 'b':
        return colour_parse(slice_of(value + (*value == '#')), &display->border, problem);
    case 'R':
        return read_resolution(options, value, problem);
    case 'd':
        options->request.device = value;
        break;
    case 'c':
        options->request.connector = value;
        break;
    case 'D':
        options->request.dirty_fb = true;
        break;
    default:
        break;
    }
    return valid;
}

static bool apply(struct options *options, int letter, char *value, struct problem *problem)
{
    enum { LEAST_MEMORY_MIB = 32, MOST_MEMORY_MIB = 3072 };
    struct mode unused;
    switch (letter) {
    case 'h':
    case 'V':
        fputs(letter == 'h' ? help : "linead " LINEA_VERSION "\n", stdout);
        exit(EXIT_SUCCESS);
    case 'm':
        options->mode = value;
        return mode_parse(slice_of(value), st_modes[ST_LOW], &unused, problem);
    case 'M':
        return read_decimal(value, 0.01, 100, &options->mouse_speed, problem);
    case 'e':
        return read_decimal(value, LEAST_MEMORY_MIB, MOST_MEMORY_MIB, &options->memory_mib,
                            problem);
    case 'T':
        return read_calibration(options->calibration, value, problem);
    case 'a':
        return allow_input(options, value, problem);
    case 's':
        options->socket = value;
        break;
    case 'S':
        options->state = value;
        break;
    case 'k':
        options->keymap = value;
        break;
    case 't':
        options->tty = value;
        break;
    case 'n':
        options->no_vt_switch = true;
        break;
    case 'C':
        options->restore_console = true;
        break;
    default:
        return apply_display_option(options, letter, value, problem);
    }
    return true;
}

void options_parse(struct options *options, int argc, char **argv)
{
    enum { EXIT_USAGE = 2 };
    *options = (struct options){.mode = "low", .mouse_speed = 1, .calibration = {1, 0, 0, 0, 1, 0}};
    struct problem problem;
    for (int letter, index; (letter = getopt_long(argc, argv, "", known, &index)) != -1;) {
        if (letter == '?')
            log_line("`linead --help` lists the options");
        else if (!apply(options, letter, optarg, &problem))
            log_line("--%s: %s", known[index].name, problem.text);
        else
            continue;
        exit(EXIT_USAGE);
    }
    if (optind < argc) {
        log_line("unexpected %s; linead takes only options, and `linea` sends requests",
                 argv[optind]);
        exit(EXIT_USAGE);
    }
    const char *device = options->request.device;
    if (options->output == OUTPUT_AUTO && (device || options->request.connector))
        options->output = device && strstr(device, "/fb") ? OUTPUT_FBDEV : OUTPUT_DRM;
}
