/* Puts a device that is only described through the daemon's classification and translation, and
 * prints what comes out. tests/support/described.py writes its input.
 *
 *   described_device KEYBOARD_FILE
 *
 * Standard input has words: the device's bus, properties and codes, with MIN:MAX:FLAT for an axis;
 * then "--"; then events as CODE=VALUE, "ms=N" for the time, and "unplug". */
#include "daemon/input/translator.h"
#include "protocol/events.h"
#include "protocol/st/key_bytes.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void print_report(void *context, struct pointing_source *source,
                         const struct pointing_report *report)
{
    (void)context;
    if (report->absolute)
        printf("%s %.2f %.2f\n", report->from_panel ? "panel" : "at", report->x, report->y);
    else if (report->x != 0 || report->y != 0)
        printf("move %.0f %.0f\n", report->x, report->y);
    if (report->buttons != source->buttons)
        printf("buttons %d\n", report->buttons);
    if (report->wheel)
        printf("wheel %d\n", report->wheel);
    source->buttons = report->buttons;
}

static void print_event(void *context, const struct key_result *result)
{
    const struct linea_event *event = &result->event;
    const int *values = event->values;
    uint8_t bytes[8];
    (void)context;
    printf("%s ", event_types[event->kind].name);
    if (event->kind == LINEA_EVENT_KEY) {
        printf("%d %d %d %d ", values[0], values[1], values[2], values[3]);
        for (size_t i = 0, count = key_to_bytes(event, bytes); i < count; i++)
            printf("%02x", bytes[i]);
        puts("");
    } else if (event->kind == LINEA_EVENT_JOYSTICK) {
        printf("%d %d %d\n", values[0], values[1], values[2]);
    } else {
        printf("%s %d\n", event_code_name(event), values[0]);
    }
}

static int next_number(char **rest)
{
    const char *number = strsep(rest, ":");
    return number ? (int)strtol(number, NULL, 0) : 0;
}

static struct input_event event_named(const char *name)
{
    int type = libevdev_event_type_from_code_name(name);
    if (type < 0) {
        fprintf(stderr, "there is no code %s\n", name);
        exit(EXIT_FAILURE);
    }
    return (struct input_event){.type = (uint16_t)type,
                                .code = (uint16_t)libevdev_event_code_from_code_name(name)};
}

static void declare(struct libevdev *evdev, char *word)
{
    const char *name = strsep(&word, "=");
    if (strcmp(name, "bus") == 0) {
        libevdev_set_id_bustype(evdev, next_number(&word));
    } else if (strcmp(name, "key") == 0) { /* one that has no name */
        libevdev_enable_event_code(evdev, EV_KEY, (unsigned)next_number(&word), NULL);
    } else if (libevdev_property_from_name(name) >= 0) {
        libevdev_enable_property(evdev, (unsigned)libevdev_property_from_name(name));
    } else {
        struct input_event event = event_named(name);
        struct input_absinfo axis = {0};
        axis.minimum = next_number(&word);
        axis.maximum = next_number(&word);
        axis.flat = next_number(&word);
        libevdev_enable_event_code(evdev, event.type, event.code,
                                   event.type == EV_ABS ? &axis : NULL);
    }
}

static void play(struct translator *translator, struct libevdev *evdev)
{
    int ms = 0;
    for (char word[64]; scanf("%63s", word) == 1;) {
        char *value = word;
        const char *name = strsep(&value, "=");
        if (strcmp(name, "unplug") == 0) {
            translator_release(translator);
        } else if (strcmp(name, "ms") == 0) {
            ms = next_number(&value);
        } else {
            struct input_event event = event_named(name);
            event.value = next_number(&value);
            event.input_event_sec = ms / 1000;
            event.input_event_usec = ms % 1000 * 1000L;
            libevdev_set_event_value(evdev, event.type, event.code, event.value);
            /* libevdev drops what has not been declared. */
            if (event.type == EV_SYN || libevdev_has_event_code(evdev, event.type, event.code))
                translator_feed(translator, &event);
        }
    }
}

static struct keymap *keymap_of(const char *path)
{
    struct keyboard_settings settings;
    struct problem problem;
    if (!keyboard_file_read(path, &settings, &problem))
        printf("warning %s\n", problem.text);
    return keymap_from(&settings, &problem);
}

int main(int argc, char **argv)
{
    static const struct input_listener listener = {print_report, print_event};
    struct libevdev *evdev = libevdev_new();
    char word[64], name[CLASS_NAME_SIZE];
    while (scanf("%63s", word) == 1 && strcmp(word, "--") != 0)
        declare(evdev, word);
    struct translator translator = {evdev, classify(evdev), .listener = &listener};
    class_name(&translator.class, name);
    if (translator.class.ignored)
        printf("ignored: %s\n", translator.class.ignored);
    else
        printf("%s%s\n", name, translator.class.shared ? " shared" : "");
    if (argc > 1)
        translator.keymap = keymap_of(argv[1]);
    translator_start(&translator);
    play(&translator, evdev);
    keymap_free(translator.keymap);
    libevdev_free(evdev);
    return EXIT_SUCCESS;
}
