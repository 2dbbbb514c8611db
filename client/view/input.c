#include "client/view/input.h"

#include "base/unicode.h"
#include "protocol/st/keys.h"

/* clang-format off */
#define KEY(name) SDL_SCANCODE_##name
/* The keys in the order of the ST's scan codes, from 1 on. */
static const SDL_Scancode main_keys[] = {
    KEY(ESCAPE), KEY(1), KEY(2), KEY(3), KEY(4), KEY(5), KEY(6), KEY(7), KEY(8), KEY(9), KEY(0),
    KEY(MINUS), KEY(EQUALS), KEY(BACKSPACE),
    KEY(TAB), KEY(Q), KEY(W), KEY(E), KEY(R), KEY(T), KEY(Y), KEY(U), KEY(I), KEY(O), KEY(P),
    KEY(LEFTBRACKET), KEY(RIGHTBRACKET), KEY(RETURN),
    KEY(LCTRL), KEY(A), KEY(S), KEY(D), KEY(F), KEY(G), KEY(H), KEY(J), KEY(K), KEY(L),
    KEY(SEMICOLON), KEY(APOSTROPHE), KEY(GRAVE),
    KEY(LSHIFT), KEY(BACKSLASH), KEY(Z), KEY(X), KEY(C), KEY(V), KEY(B), KEY(N), KEY(M),
    KEY(COMMA), KEY(PERIOD), KEY(SLASH), KEY(RSHIFT), KEY(UNKNOWN), KEY(LALT), KEY(SPACE),
    KEY(CAPSLOCK), KEY(F1), KEY(F2), KEY(F3), KEY(F4), KEY(F5), KEY(F6), KEY(F7), KEY(F8), KEY(F9),
    KEY(F10),
};

static const uint8_t other_keys[SDL_NUM_SCANCODES] = {
    [KEY(HOME)] = SCAN_HOME,      [KEY(END)] = SCAN_END,            [KEY(UP)] = SCAN_UP,
    [KEY(DOWN)] = SCAN_DOWN,      [KEY(LEFT)] = SCAN_LEFT,          [KEY(RIGHT)] = SCAN_RIGHT,
    [KEY(PAGEUP)] = SCAN_PAGE_UP, [KEY(PAGEDOWN)] = SCAN_PAGE_DOWN, [KEY(INSERT)] = SCAN_INSERT,
    [KEY(DELETE)] = SCAN_DELETE,  [KEY(F11)] = SCAN_HELP,           [KEY(F12)] = SCAN_UNDO,
    [KEY(HELP)] = SCAN_HELP,      [KEY(UNDO)] = SCAN_UNDO,          [KEY(RCTRL)] = SCAN_CONTROL,
    [KEY(NONUSBACKSLASH)] = SCAN_ISO, [KEY(KP_ENTER)] = SCAN_KEYPAD_ENTER,
    [KEY(KP_MINUS)] = 74, [KEY(KP_PLUS)] = 78, [KEY(KP_DIVIDE)] = 101, [KEY(KP_MULTIPLY)] = 102,
    [KEY(KP_7)] = 103, [KEY(KP_8)] = 104, [KEY(KP_9)] = 105, [KEY(KP_4)] = 106, [KEY(KP_5)] = 107,
    [KEY(KP_6)] = 108, [KEY(KP_1)] = 109, [KEY(KP_2)] = 110, [KEY(KP_3)] = 111, [KEY(KP_0)] = 112,
    [KEY(KP_PERIOD)] = 113,
};
/* clang-format on */

static int scan_code(SDL_Scancode key)
{
    for (size_t i = 0; key && i < COUNT_OF(main_keys); i++)
        if (main_keys[i] == key)
            return SCAN_ESCAPE + (int)i;
    return key < SDL_NUM_SCANCODES ? other_keys[key] : 0;
}

/* The right Alt is left out: in most layouts it types letters. */
static int modifiers(unsigned held)
{
    return (held & KMOD_RSHIFT ? LINEA_RIGHT_SHIFT : 0) |
           (held & KMOD_LSHIFT ? LINEA_LEFT_SHIFT : 0) | (held & KMOD_CTRL ? LINEA_CONTROL : 0) |
           (held & KMOD_LALT ? LINEA_ALT : 0) | (held & KMOD_CAPS ? LINEA_CAPS_LOCK : 0);
}

/* What a key types where SDL sends no text for it. */
static int control_text(SDL_Keysym key)
{
    if (key.sym == SDLK_KP_ENTER)
        return '\r';
    if (key.sym < ' ' || key.sym == SDLK_DELETE)
        return key.sym;
    if (key.mod & KMOD_CTRL && key.sym >= '@' && key.sym <= 'z')
        return key.sym & 31;
    return key.mod & KMOD_LALT && key.sym < SDLK_DELETE ? key.sym : 0;
}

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
    int down = !key->state ? LINEA_KEY_UP : key->repeat ? LINEA_KEY_REPEAT : LINEA_KEY_DOWN;
    input->key_waits = true;
    input->key = (struct linea_event){
        LINEA_EVENT_KEY, .key = {down, scan_code(key->keysym.scancode), modifiers(key->keysym.mod),
                                 down ? control_text(key->keysym) : 0}};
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
        break;
    }
}
