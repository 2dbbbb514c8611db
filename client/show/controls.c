#include "client/show/controls.h"

#include "protocol/st/keys.h"

#include <linux/input-event-codes.h>

int controls_watch(struct linea *linea, bool takes_keys)
{
    linea_watch(linea, LINEA_EVENT_BUTTON);
    if (takes_keys) {
        linea_watch(linea, LINEA_EVENT_KEY);
        linea_watch(linea, LINEA_EVENT_PRESS);
        linea_watch(linea, LINEA_EVENT_JOYSTICK);
    }
    return linea_sync(linea);
}

static enum control press_control(int code)
{
    switch (code) {
    case KEY_LEFT:
    case KEY_PREVIOUS:
    case KEY_PREVIOUSSONG:
    case KEY_REWIND:
    case KEY_CHANNELDOWN:
    case KEY_BACK:
        return GO_BACK;
    case KEY_RIGHT:
    case KEY_NEXT:
    case KEY_NEXTSONG:
    case KEY_FASTFORWARD:
    case KEY_CHANNELUP:
    case KEY_FORWARD:
        return GO_FORWARD;
    case KEY_PLAYPAUSE:
    case KEY_PLAY:
    case KEY_PLAYCD:
    case KEY_PAUSECD:
    case KEY_PAUSE:
        return PAUSE;
    default:
        return NO_CONTROL;
    }
}

/* While the show has the keys, the terminal that started it gets no Ctrl-C. */
static enum control key_control(int scan, int text)
{
    enum { CONTROL_C = 3 };
    if (scan == SCAN_LEFT || scan == SCAN_UP || scan == SCAN_PAGE_UP)
        return GO_BACK;
    if (scan == SCAN_RIGHT || scan == SCAN_DOWN || scan == SCAN_PAGE_DOWN)
        return GO_FORWARD;
    if (text == CONTROL_C)
        return INTERRUPT;
    return text == ' ' ? PAUSE : NO_CONTROL;
}

/* The left third goes back, as in an e-book reader. */
static enum control tap_control(struct area area, struct linea *linea, int x, int y)
{
    if (area_is_empty(area) && linea_get_mode(linea, &area.width, &area.height, NULL) < 0)
        return NO_CONTROL;
    if (area_is_empty(area_overlap(area, (struct area){x, y, 1, 1})))
        return NO_CONTROL;
    return x < area.x + area.width / 3 ? GO_BACK : GO_FORWARD;
}

static enum control button_control(struct controls *controls, struct linea *linea,
                                   const struct linea_event *event)
{
    bool tapped = event->mouse.buttons & ~controls->buttons & LINEA_LEFT;
    controls->buttons = event->mouse.buttons;
    return tapped ? tap_control(controls->tap_area, linea, event->mouse.x, event->mouse.y)
                  : NO_CONTROL;
}

static enum control stick_control(struct controls *controls, int x)
{
    bool pushed = x && x != controls->stick;
    controls->stick = x;
    if (!pushed)
        return NO_CONTROL;
    return x < 0 ? GO_BACK : GO_FORWARD;
}

enum control controls_read(struct controls *controls, struct linea *linea,
                           const struct linea_event *event)
{
    bool follows_press = controls->press_acted;
    controls->press_acted = false;
    if (event->kind == LINEA_EVENT_PRESS && event->press.down == LINEA_KEY_DOWN) {
        enum control control = press_control(event->press.code);
        controls->press_acted = control != NO_CONTROL;
        return control;
    }
    if (event->kind == LINEA_EVENT_KEY && event->key.down == LINEA_KEY_DOWN && !follows_press)
        return key_control(event->key.scan, event->key.text);
    if (event->kind == LINEA_EVENT_BUTTON)
        return button_control(controls, linea, event);
    if (event->kind == LINEA_EVENT_JOYSTICK)
        return stick_control(controls, event->joystick.x);
    return NO_CONTROL;
}
