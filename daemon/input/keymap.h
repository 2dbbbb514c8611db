/* Linux key codes to key events, through libxkbcommon. All keyboards share one state. */
#pragma once

#include "daemon/input/keyboard_file.h"

#include <linea/fields.h>

struct keymap;

struct key_result {
    struct linea_event event;
    int switch_to; /* the virtual terminal that Ctrl-Alt-Fn names, or 0 */
    bool quit;     /* Ctrl-Alt-Backspace */
};

/* `name` is LAYOUT or LAYOUT:VARIANT; NULL takes the system's, from /etc/default/keyboard. */
struct keymap *keymap_new(const char *name, struct problem *problem);
struct keymap *keymap_from(const struct keyboard_settings *settings, struct problem *problem);
void keymap_free(struct keymap *keymap);

/* `down` is LINEA_KEY_UP, _DOWN or _REPEAT. `on_keyboard` is false for a remote control or a few
 * buttons. Returns false if the key does not repeat. */
bool keymap_feed(struct keymap *keymap, int code, int down, bool on_keyboard,
                 struct key_result *result);

/* `led` is one of evdev's: LED_NUML, LED_CAPSL or LED_SCROLLL. */
bool keymap_led_is_on(const struct keymap *keymap, int led);
