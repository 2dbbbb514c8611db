#include "client/view/input.h"

#include "base/unicode.h"
#include "client/view/keys.h"

static void inject(struct input *input, struct linea_event event)
{
    if (!input->refused)
        linea_inject(input->daemon, &event);
}

void input_finish(struct input *input)
{
    if (input->key_waits)
        inject(input, input->key);
    input->key_waits = false;
}

static void pass_key(struct input *input, const SDL_KeyboardEvent *key)
{
    struct linea_event press = press_event_of(key);
    if (press.press.code && input->takes_presses)
        inject(input, press);
    input->key_waits = true;
    input->key = key_event_of(key);
}

/* Text that follows no key, as from an input method, is typed on a key with no scan code. */
static void pass_text(struct input *input, const char *utf8)
{
    struct characters text = characters_of((const uint8_t *)utf8, strlen(utf8));
    while (text.at < text.end) {
        int character = (int)characters_next(&text);
        if (input->key_waits && input->key.key.down) {
            input->key.key.text = character;
            input_finish(input);
        } else {
            input_finish(input);
            inject(input, (struct linea_event){LINEA_EVENT_KEY,
                                               .key = {LINEA_KEY_DOWN, .text = character}});
            inject(input, (struct linea_event){LINEA_EVENT_KEY, .key = {LINEA_KEY_UP}});
        }
    }
}

static void pass_place(struct input *input, const struct window *window, int x, int y)
{
    SDL_Point at = window_to_picture(window, x, y);
    inject(input, (struct linea_event){LINEA_EVENT_MOTION, .mouse = {at.x, at.y}});
}

static void pass_button(struct input *input, const SDL_MouseButtonEvent *button)
{
    static const int bits[] = {[SDL_BUTTON_LEFT] = LINEA_LEFT,
                               [SDL_BUTTON_RIGHT] = LINEA_RIGHT,
                               [SDL_BUTTON_MIDDLE] = LINEA_MIDDLE};
    int bit = button->button < COUNT_OF(bits) ? bits[button->button] : 0;
    input->buttons = button->state ? input->buttons | bit : input->buttons & ~bit;
    inject(input, (struct linea_event){LINEA_EVENT_BUTTON, .mouse = {.buttons = input->buttons}});
}

static void pass_gamepad(struct input *input, const SDL_Event *event)
{
    struct linea_event events[MOST_GAMEPAD_EVENTS];
    int count = gamepads_translate(&input->gamepads, event, events);
    for (int i = 0; i < count && input->takes_presses; i++)
        inject(input, events[i]);
}

void input_pass(struct input *input, const struct window *window, const SDL_Event *event)
{
    switch (event->type) {
    case SDL_TEXTINPUT:
        pass_text(input, event->text.text);
        break;
    case SDL_KEYDOWN:
    case SDL_KEYUP:
        input_finish(input);
        pass_key(input, &event->key);
        break;
    case SDL_MOUSEMOTION:
        pass_place(input, window, event->motion.x, event->motion.y);
        break;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        input_finish(input);
        pass_place(input, window, event->button.x, event->button.y);
        pass_button(input, &event->button);
        break;
    case SDL_MOUSEWHEEL:
        inject(input, (struct linea_event){LINEA_EVENT_WHEEL, .wheel = {.steps = event->wheel.y}});
        break;
    default:
        pass_gamepad(input, event);
        break;
    }
}
