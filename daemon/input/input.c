#include "daemon/input/input.h"

#include "base/log.h"
#include "protocol/lexer.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define NODE_PREFIX "/dev/input/event"

struct device {
    struct device *next;
    struct input *input;
    char path[64];
    ino_t inode; /* the next device may take the same name */
    bool denied;
    struct libevdev *evdev; /* NULL for a device that is not used */
    uv_poll_t poll;
    struct translator translator;
};

static void show_leds(const struct input *input)
{
    FOR_EACH(const struct device, device, input->devices) {
        for (unsigned led = LED_NUML; device->translator.keymap && led <= LED_SCROLLL; led++) {
            bool on = keymap_led_is_on(input->keymap, (int)led);
            if (libevdev_has_event_code(device->evdev, EV_LED, led) &&
                libevdev_get_event_value(device->evdev, EV_LED, led) != on)
                libevdev_kernel_set_led_value(device->evdev, led,
                                              on ? LIBEVDEV_LED_ON : LIBEVDEV_LED_OFF);
        }
    }
}

static void on_closed(uv_handle_t *handle)
{
    free(handle->data);
}

static void remove_device(struct device *device)
{
    struct input *input = device->input;
    struct device **link = &input->devices;
    while (*link != device)
        link = &(*link)->next;
    *link = device->next;
    if (!device->evdev) {
        free(device);
        return;
    }
    translator_release(&device->translator);
    uv_close((uv_handle_t *)&device->poll, on_closed);
    close(libevdev_get_fd(device->evdev));
    libevdev_free(device->evdev);
    input->listener.on_devices_changed(input->listener.context);
}

static void feed(struct device *device, const struct input_event *event)
{
    translator_feed(&device->translator, event);
    if (device->translator.keymap && event->type == EV_KEY)
        show_leds(device->input);
}

static void on_readable(uv_poll_t *poll, int status, int events)
{
    (void)events;
    struct device *device = poll->data;
    unsigned flag = LIBEVDEV_READ_FLAG_NORMAL;
    while (status >= 0) {
        struct input_event event;
        status = libevdev_next_event(device->evdev, flag, &event);
        if (status == -EAGAIN && flag == LIBEVDEV_READ_FLAG_NORMAL)
            return;
        /* After SYN_DROPPED, libevdev makes up the events that lead to the device's true state. */
        flag = status == LIBEVDEV_READ_STATUS_SYNC ? LIBEVDEV_READ_FLAG_SYNC
                                                   : LIBEVDEV_READ_FLAG_NORMAL;
        if (status == -EAGAIN)
            status = 0;
        else if (status >= 0)
            feed(device, &event);
    }
    log_line("%s has gone", device->path);
    remove_device(device);
}

/* NULL if not even the US layout can be had. */
static struct keymap *load_keymap(struct input *input)
{
    struct problem problem;
    if (!input->keymap && !(input->keymap = keymap_new(input->keymap_name, &problem))) {
        log_line("%s", problem.text);
        input->keymap = keymap_new("us", &problem);
    }
    return input->keymap;
}

static void describe(const struct device *device, char *text, size_t size)
{
    char class[CLASS_NAME_SIZE];
    class_name(&device->translator.class, class);
    snprintf(text, size, "%s %s: %s", device->path, class, libevdev_get_name(device->evdev));
    make_printable(text);
}

static void start_reading(struct device *device, struct libevdev *evdev, struct device_class class)
{
    struct input *input = device->input;
    device->evdev = evdev;
    device->translator = (struct translator){
        .evdev = evdev,
        .class = class,
        .number = (int)strtol(device->path + strlen(NODE_PREFIX), NULL, 10),
        .keymap = class.keys ? load_keymap(input) : NULL,
        .listener = &input->listener,
    };
    translator_start(&device->translator);
    libevdev_set_clock_id(evdev, CLOCK_MONOTONIC); /* taps are timed, and a Pi's date jumps */
    if (input->grab && !class.shared && libevdev_grab(evdev, LIBEVDEV_GRAB) < 0)
        log_line("another program has grabbed %s", device->path);
    uv_poll_init(input->loop, &device->poll, libevdev_get_fd(evdev));
    device->poll.data = device;
    uv_poll_start(&device->poll, UV_READABLE, on_readable);
    char text[256];
    describe(device, text, sizeof text);
    log_line("input %s", text);
    show_leds(input);
}

static void adopt(struct device *device, int fd)
{
    struct libevdev *evdev = NULL;
    int status = libevdev_new_from_fd(fd, &evdev);
    struct device_class class =
        status < 0 ? (struct device_class){.ignored = strerror(-status)} : classify(evdev);
    if (!class.ignored) {
        start_reading(device, evdev, class);
        return;
    }
    log_line("input %s ignored: %s (%s)", device->path,
             evdev ? libevdev_get_name(evdev) : "unreadable", class.ignored);
    libevdev_free(evdev);
    close(fd);
}

static void try_device(struct input *input, const char *path, bool quiet)
{
    struct stat status;
    struct device *device = input->devices;
    while (device && strcmp(device->path, path) != 0)
        device = device->next;
    if (stat(path, &status) < 0)
        return;
    if (device && device->inode != status.st_ino) {
        remove_device(device);
        device = NULL;
    }
    if (device && !device->denied)
        return;
    int fd = open(path, O_RDWR | O_NONBLOCK | O_CLOEXEC); /* writing is only for the lights */
    if (fd < 0)
        fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (fd < 0 && (quiet || device))
        return;
    if (fd < 0)
        log_open_failure(path);
    if (!device && (device = calloc(1, sizeof *device))) {
        *device = (struct device){.next = input->devices, .input = input, .inode = status.st_ino};
        snprintf(device->path, sizeof device->path, "%s", path);
        input->devices = device;
    }
    if (device)
        device->denied = fd < 0;
    if (device && fd >= 0)
        adopt(device, fd);
    else if (fd >= 0)
        close(fd);
    input->listener.on_devices_changed(input->listener.context);
}

/* A device that is read tells of its own going. */
static void forget_unused_that_have_gone(struct input *input)
{
    for (struct device *device = input->devices, *next; device; device = next) {
        next = device->next;
        if (!device->evdev && access(device->path, F_OK) < 0)
            remove_device(device);
    }
}

void input_scan(struct input *input, bool quiet)
{
    glob_t nodes;
    forget_unused_that_have_gone(input);
    if (glob(NODE_PREFIX "*", 0, NULL, &nodes) == 0)
        for (size_t i = 0; i < nodes.gl_pathc; i++)
            try_device(input, nodes.gl_pathv[i], quiet);
    globfree(&nodes);
}

void input_close_all(struct input *input)
{
    for (struct device *device = input->devices, *next; device; device = next) {
        next = device->next;
        remove_device(device);
    }
}

bool input_has_keyboard(const struct input *input)
{
    bool has_keys = false, some_denied = false;
    FOR_EACH(const struct device, device, input->devices) {
        const struct translator *translator = &device->translator;
        if (translator->keymap && translator->class.keys == KEYBOARD)
            return true;
        has_keys |= translator->keymap && !translator->class.shared;
        some_denied |= device->denied;
    }
    return has_keys && !some_denied;
}

void input_describe(const struct input *input, struct buffer *out)
{
    FOR_EACH(const struct device, device, input->devices) {
        char text[256];
        if (!device->evdev)
            continue;
        describe(device, text, sizeof text);
        buffer_add_text(out, " INPUT=");
        add_quoted(out, slice_of(text));
    }
}
