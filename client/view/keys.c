#include "client/view/keys.h"

#include "base/basics.h"
#include "protocol/st/keys.h"

#include <linux/input-event-codes.h>

/* clang-format off */
#define KEY(name) SDL_SCANCODE_##name
/* The keys in the order of the ST's scan codes, from 1 on, which are Linux's codes too. */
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

static const struct {
    uint8_t scan;
    uint16_t code;
} other_keys[SDL_NUM_SCANCODES] = {
    [KEY(HOME)] = {SCAN_HOME, KEY_HOME},
    [KEY(END)] = {SCAN_END, KEY_END},
    [KEY(UP)] = {SCAN_UP, KEY_UP},
    [KEY(DOWN)] = {SCAN_DOWN, KEY_DOWN},
    [KEY(LEFT)] = {SCAN_LEFT, KEY_LEFT},
    [KEY(RIGHT)] = {SCAN_RIGHT, KEY_RIGHT},
    [KEY(PAGEUP)] = {SCAN_PAGE_UP, KEY_PAGEUP},
    [KEY(PAGEDOWN)] = {SCAN_PAGE_DOWN, KEY_PAGEDOWN},
    [KEY(INSERT)] = {SCAN_INSERT, KEY_INSERT},
    [KEY(DELETE)] = {SCAN_DELETE, KEY_DELETE},
    [KEY(F11)] = {SCAN_HELP, KEY_F11},
    [KEY(F12)] = {SCAN_UNDO, KEY_F12},
    [KEY(HELP)] = {SCAN_HELP, KEY_HELP},
    [KEY(UNDO)] = {SCAN_UNDO, KEY_UNDO},
    [KEY(RCTRL)] = {SCAN_CONTROL, KEY_RIGHTCTRL},
    [KEY(NONUSBACKSLASH)] = {SCAN_ISO, KEY_102ND},
    [KEY(KP_ENTER)] = {SCAN_KEYPAD_ENTER, KEY_KPENTER},
    [KEY(KP_MINUS)] = {74, KEY_KPMINUS},
    [KEY(KP_PLUS)] = {78, KEY_KPPLUS},
    [KEY(KP_DIVIDE)] = {101, KEY_KPSLASH},
    [KEY(KP_MULTIPLY)] = {SCAN_KEYPAD_STAR, KEY_KPASTERISK},
    [KEY(KP_7)] = {103, KEY_KP7},
    [KEY(KP_8)] = {104, KEY_KP8},
    [KEY(KP_9)] = {105, KEY_KP9},
    [KEY(KP_4)] = {106, KEY_KP4},
    [KEY(KP_5)] = {107, KEY_KP5},
    [KEY(KP_6)] = {108, KEY_KP6},
    [KEY(KP_1)] = {109, KEY_KP1},
    [KEY(KP_2)] = {110, KEY_KP2},
    [KEY(KP_3)] = {111, KEY_KP3},
    [KEY(KP_0)] = {112, KEY_KP0},
    [KEY(KP_PERIOD)] = {113, KEY_KPDOT},
    [KEY(RALT)] = {0, KEY_RIGHTALT},
    [KEY(LGUI)] = {0, KEY_LEFTMETA},
    [KEY(RGUI)] = {0, KEY_RIGHTMETA},
    [KEY(APPLICATION)] = {0, KEY_COMPOSE},
    [KEY(PAUSE)] = {0, KEY_PAUSE},
    [KEY(AUDIOPLAY)] = {0, KEY_PLAYPAUSE},
    [KEY(AUDIOSTOP)] = {0, KEY_STOPCD},
    [KEY(AUDIONEXT)] = {0, KEY_NEXTSONG},
    [KEY(AUDIOPREV)] = {0, KEY_PREVIOUSSONG},
    [KEY(AC_BACK)] = {0, KEY_BACK},
    [KEY(AC_FORWARD)] = {0, KEY_FORWARD},
};
/* clang-format on */

static int main_key_number(SDL_Scancode key)
{
    for (size_t i = 0; key && i < COUNT_OF(main_keys); i++)
        if (main_keys[i] == key)
            return SCAN_ESCAPE + (int)i;
    return 0;
}

/* The key that has this one's job on a US keyboard. One that types keeps its place. */
static SDL_Scancode key_by_meaning(SDL_Keysym key)
{
    switch (key.sym) {
    case SDLK_ESCAPE:
        return KEY(ESCAPE);
    case SDLK_BACKSPACE:
        return KEY(BACKSPACE);
    case SDLK_TAB:
        return KEY(TAB);
    case SDLK_RETURN:
        return KEY(RETURN);
    case SDLK_DELETE:
        return KEY(DELETE);
    default:
        return key.sym & SDLK_SCANCODE_MASK ? (SDL_Scancode)(key.sym & ~SDLK_SCANCODE_MASK)
                                            : key.scancode;
    }
}

static int scan_code(SDL_Scancode key)
{
    return key < SDL_NUM_SCANCODES && other_keys[key].scan ? other_keys[key].scan
                                                           : main_key_number(key);
}

/* The right Alt is left out: in most layouts it types letters. */
static int modifiers(unsigned held)
{
    return (held & KMOD_RSHIFT ? LINEA_RIGHT_SHIFT : 0) |
           (held & KMOD_LSHIFT ? LINEA_LEFT_SHIFT : 0) | (held & KMOD_CTRL ? LINEA_CONTROL : 0) |
           (held & KMOD_LALT ? LINEA_ALT : 0) | (held & KMOD_CAPS ? LINEA_CAPS_LOCK : 0);
}

/* SDL tells only a key's unshifted symbol, so the digits go by X11's old rule: Ctrl-2 is ^@. */
static int with_control(SDL_Keysym key)
{
    enum { CONTROL_BITS = 0x1f, FIRST_NON_LATIN = 0x370 };
    if (key.sym == '2' || key.sym == '@' || key.sym == '`')
        return '@';
    if (key.sym >= '3' && key.sym <= '7')
        return SDLK_ESCAPE + key.sym - '3';
    if (key.sym == '/' || (key.sym == '-' && key.mod & KMOD_SHIFT))
        return '_' & CONTROL_BITS;
    if (key.sym >= FIRST_NON_LATIN && key.scancode >= KEY(A) && key.scancode <= KEY(Z))
        return 1 + (int)key.scancode - KEY(A);
    return key.sym > '@' && key.sym <= 'z' ? key.sym & CONTROL_BITS : 0;
}

static int unsent_text(SDL_Keysym key)
{
    if (key.sym == SDLK_KP_ENTER)
        return '\r';
    if (key.sym < ' ' || key.sym == SDLK_DELETE)
        return key.sym;
    if (key.sym & SDLK_SCANCODE_MASK)
        return 0;
    if (key.mod & KMOD_CTRL && with_control(key))
        return with_control(key);
    return key.mod & KMOD_LALT && key.sym < SDLK_DELETE ? key.sym : 0;
}

static int down_of(const SDL_KeyboardEvent *key)
{
    return !key->state ? LINEA_KEY_UP : key->repeat ? LINEA_KEY_REPEAT : LINEA_KEY_DOWN;
}

struct linea_event key_event_of(const SDL_KeyboardEvent *key)
{
    return (struct linea_event){LINEA_EVENT_KEY,
                                .key = {down_of(key), scan_code(key_by_meaning(key->keysym)),
                                        modifiers(key->keysym.mod),
                                        key->state ? unsent_text(key->keysym) : 0}};
}

struct linea_event press_event_of(const SDL_KeyboardEvent *key)
{
    SDL_Scancode place = key->keysym.scancode;
    int code = place < SDL_NUM_SCANCODES && other_keys[place].code ? other_keys[place].code
                                                                   : main_key_number(place);
    return (struct linea_event){LINEA_EVENT_PRESS, .press = {down_of(key), code}};
}
