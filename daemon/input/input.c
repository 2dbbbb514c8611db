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

struct device {
    struct device *next;
    struct input *input;
    char path[64];
    ino_t inode; /* the next device may take the same name */
    bool denied;
    struct libevdev *evdev; /* NULL for a device that is not used */
    uv_poll_t poll;
    bool is_keyboard;
    bool key_is_down[KEY_CNT];
    struct pointing pointing;
    struct pointing_source source;
};

static void show_leds(const struct input *input)
{
    FOR_EACH(const struct device, device, input->devices) {
        for (unsigned led = LED_NUML; device->is_keyboard && led <= LED_SCROLLL; led++) {
            bool on = keymap_led_is_on(input->keymap, (int)led);
            if (libevdev_get_event_value(device->evdev, EV_LED, led) != on)
                libevdev_kernel_set_led_value(device->evdev, led,
                                              on ? LIBEVDEV_LED_ON : LIBEVDEV_LED_OFF);
        }
    }
}

static void feed_key(struct device *device, int code, int down)
{
    const struct input *input = device->input;
    struct key_result result;
    bool is_button = code >= BTN_MISC && code < KEY_OK;
    if (is_button || code >= KEY_CNT || device->key_is_down[code] == (down == LINEA_KEY_DOWN))
        return; /* also a key that was already down when the device was opened */
    device->key_is_down[code] = down;
    if (keymap_feed(input->keymap, code, down, &result))
        input->listener.on_key(input->listener.context, &result);
    show_leds(input);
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
    for (int code = 0; code < KEY_CNT && device->is_keyboard; code++)
        feed_key(device, code, LINEA_KEY_UP);
    input->listener.on_pointing(input->listener.context, &device->source,
                                &(struct pointing_report){0});
    uv_close((uv_handle_t *)&device->poll, on_closed);
    close(libevdev_get_fd(device->evdev));
    libevdev_free(device->evdev);
    input->listener.on_devices_changed(input->listener.context);
}

static void feed(struct device *device, const struct input_event *event)
{
    const struct input_listener *listener = &device->input->listener;
    struct pointing_report reports[MOST_REPORTS];
    int count = pointing_feed(&device->pointing, event, reports);
    for (int i = 0; i < count; i++)
        listener->on_pointing(listener->context, &device->source, &reports[i]);
    if (device->is_keyboard && event->type == EV_KEY)
        feed_key(device, event->code, clamp_int(event->value, LINEA_KEY_UP, LINEA_KEY_REPEAT));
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

/* Not a power button or a volume knob, which the system should keep. */
static bool types(const struct libevdev *evdev)
{
    static const unsigned telling[] = {KEY_A, KEY_1, KEY_KP1, KEY_ENTER, KEY_UP, KEY_OK};
    for (size_t i = 0; i < COUNT_OF(telling); i++)
        if (libevdev_has_event_code(evdev, EV_KEY, telling[i]))
            return true;
    return false;
}

static bool load_keymap(struct input *input)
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
    bool both = device->is_keyboard && device->pointing.kind;
    snprintf(text, size, "%s %s%s%s: %s", device->path, device->is_keyboard ? "keyboard" : "",
             both ? "+" : "", pointing_kind_name(device->pointing.kind),
             libevdev_get_name(device->evdev));
    make_printable(text);
}

static void adopt(struct device *device, int fd)
{
    struct input *input = device->input;
    struct libevdev *evdev = NULL;
    if (libevdev_new_from_fd(fd, &evdev) == 0) {
        pointing_init(&device->pointing, evdev);
        device->is_keyboard = types(evdev) && load_keymap(input);
    }
    if (!device->is_keyboard && !device->pointing.kind) {
        libevdev_free(evdev);
        close(fd);
        return;
    }
    device->evdev = evdev;
    if (input->grab && libevdev_grab(evdev, LIBEVDEV_GRAB) < 0)
        log_line("another program has grabbed %s", device->path);
    uv_poll_init(input->loop, &device->poll, fd);
    device->poll.data = device;
    uv_poll_start(&device->poll, UV_READABLE, on_readable);
    char text[256];
    describe(device, text, sizeof text);
    log_line("input %s", text);
    show_leds(input);
    input->listener.on_devices_changed(input->listener.context);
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
}

void input_scan(struct input *input, bool quiet)
{
    glob_t nodes;
    if (glob("/dev/input/event*", 0, NULL, &nodes) == 0)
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
    FOR_EACH(const struct device, device, input->devices)
        if (device->is_keyboard)
            return true;
    return false;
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
