#include "daemon/input/translator.h"

#include "base/basics.h"

void translator_start(struct translator *translator)
{
    if (translator->class.keys)
        expect_any_key(translator->evdev);
    pointing_init(&translator->pointing, translator->evdev, translator->class.pointing);
}

static void tell(const struct translator *translator, struct linea_event event)
{
    if (event.kind == LINEA_EVENT_JOYSTICK)
        event.joystick.device = translator->number;
    else if (event.kind == LINEA_EVENT_AXIS)
        event.axis.device = translator->number;
    else
        event.press.device = translator->number;
    translator->listener->on_key(translator->listener->context, &(struct key_result){event});
}

static void feed_key(struct translator *translator, unsigned code, int down)
{
    if (code == KEY_RESERVED || code >= KEY_CNT ||
        (translator->class.pointing && code_is_for_pointing(code)) ||
        translator->is_down[code] == (down == LINEA_KEY_DOWN))
        return; /* also a key that was already down when the device was opened */
    translator->is_down[code] = down;

    struct key_result key = {0};
    bool types =
        translator->keymap && code_is_key(code) &&
        keymap_feed(translator->keymap, (int)code, down, translator->class.keys == KEYBOARD, &key);
    tell(translator, (struct linea_event){LINEA_EVENT_PRESS, .press = {down, (int)code}});
    if (types)
        translator->listener->on_key(translator->listener->context, &key);
}

static void sum_up_joystick(struct translator *translator)
{
    struct linea_event event;
    if (translator->class.joystick &&
        joystick_sum_up(&translator->joystick, translator->is_down, &event))
        tell(translator, event);
}

void translator_feed(struct translator *translator, const struct input_event *event)
{
    const struct input_listener *listener = translator->listener;
    struct pointing_report reports[MOST_REPORTS];
    struct linea_event axis;
    int count = pointing_feed(&translator->pointing, event, reports);
    for (int i = 0; i < count; i++)
        listener->on_pointing(listener->context, &translator->source, &reports[i]);

    if (event->type == EV_KEY)
        feed_key(translator, event->code, clamp_int(event->value, LINEA_KEY_UP, LINEA_KEY_REPEAT));
    else if (event->type == EV_SYN && event->code == SYN_REPORT)
        sum_up_joystick(translator);
    else if (event->type == EV_ABS && translator->class.joystick &&
             joystick_move(&translator->joystick, translator->evdev, event->code, event->value,
                           &axis))
        tell(translator, axis);
}

void translator_release(struct translator *translator)
{
    struct linea_event axis;
    for (unsigned code = 0; code < KEY_CNT; code++)
        feed_key(translator, code, LINEA_KEY_UP);
    for (unsigned code = 0; code < JOYSTICK_AXES; code++)
        if (joystick_centre(&translator->joystick, code, &axis))
            tell(translator, axis);
    sum_up_joystick(translator);
    if (translator->class.pointing)
        translator->listener->on_pointing(translator->listener->context, &translator->source,
                                          &(struct pointing_report){0});
}
