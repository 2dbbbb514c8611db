#include "daemon/input/keymap.h"

#include "base/basics.h"
#include "base/log.h"
#include "daemon/input/compose.h"
#include "daemon/input/scan_codes.h"
#include "protocol/st/keys.h"

#include <linux/input-event-codes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { EVDEV_OFFSET = 8, CONTROL_BITS = 0x1f };

struct keymap {
    struct xkb_context *context;
    struct xkb_keymap *layout;
    struct xkb_state *state;
    struct xkb_compose_state *compose;
    uint8_t held[KEY_CNT]; /* the scan code that each key had when it went down, or 0 */
};

static struct xkb_keymap *compile(struct xkb_context *context,
                                  const struct keyboard_settings *settings, struct problem *problem)
{
    struct xkb_rule_names names = {NULL, settings->model, settings->layout, settings->variant,
                                   settings->options};
    struct xkb_keymap *keymap = xkb_keymap_new_from_names(context, &names, 0);
    if (!keymap)
        problem_set(problem,
                    "cannot load the keyboard layout '%s'; `localectl list-x11-keymap-layouts` "
                    "lists them, from the package xkb-data",
                    *settings->layout ? settings->layout : "us");
    return keymap;
}

static void drop_message(struct xkb_context *context, enum xkb_log_level level, const char *format,
                         va_list arguments)
{
    (void)context, (void)level, (void)format, (void)arguments;
}

struct keymap *keymap_from(const struct keyboard_settings *settings, struct problem *problem)
{
    struct keymap *keymap = calloc(1, sizeof *keymap);
    problem_set(problem, "out of memory");
    if (!keymap || !(keymap->context = xkb_context_new(XKB_CONTEXT_NO_DEFAULT_INCLUDES))) {
        free(keymap);
        return NULL;
    }
    xkb_context_set_log_fn(keymap->context, drop_message);
    xkb_context_include_path_append_default(keymap->context);
    keymap->layout = compile(keymap->context, settings, problem);
    keymap->compose = compose_new(keymap->context);
    if (!keymap->layout || !keymap->compose || !(keymap->state = xkb_state_new(keymap->layout))) {
        keymap_free(keymap);
        return NULL;
    }
    /* An ST's keypad types digits. */
    xkb_state_update_key(keymap->state, KEY_NUMLOCK + EVDEV_OFFSET, XKB_KEY_DOWN);
    xkb_state_update_key(keymap->state, KEY_NUMLOCK + EVDEV_OFFSET, XKB_KEY_UP);
    return keymap;
}

struct keymap *keymap_new(const char *name, struct problem *problem)
{
    struct keyboard_settings settings;
    if (!keyboard_file_read("/etc/default/keyboard", &settings, problem) && !name)
        log_line("%s; the layout is us, unless --keymap names another", problem->text);
    if (name) {
        size_t length = strcspn(name, ":");
        snprintf(settings.layout, SETTING_SIZE, "%.*s", (int)length, name);
        snprintf(settings.variant, SETTING_SIZE, "%s", name + length + (name[length] == ':'));
    }
    return keymap_from(&settings, problem);
}

void keymap_free(struct keymap *keymap)
{
    if (!keymap)
        return;
    xkb_compose_state_unref(keymap->compose);
    xkb_state_unref(keymap->state);
    xkb_keymap_unref(keymap->layout);
    xkb_context_unref(keymap->context);
    free(keymap);
}

static bool modifier_is_on(const struct keymap *keymap, const char *name)
{
    return xkb_state_mod_name_is_active(keymap->state, name, XKB_STATE_MODS_EFFECTIVE) > 0;
}

static bool is_held(const struct keymap *keymap, int scan)
{
    return memchr(keymap->held, scan, sizeof keymap->held);
}

static int modifiers(const struct keymap *keymap)
{
    return (is_held(keymap, SCAN_RIGHT_SHIFT) ? LINEA_RIGHT_SHIFT : 0) |
           (is_held(keymap, SCAN_LEFT_SHIFT) ? LINEA_LEFT_SHIFT : 0) |
           (modifier_is_on(keymap, XKB_MOD_NAME_CTRL) ? LINEA_CONTROL : 0) |
           (modifier_is_on(keymap, XKB_MOD_NAME_ALT) ? LINEA_ALT : 0) |
           (modifier_is_on(keymap, XKB_MOD_NAME_CAPS) ? LINEA_CAPS_LOCK : 0);
}

static xkb_keysym_t plain_symbol(const struct keymap *keymap, xkb_keycode_t key)
{
    const xkb_keysym_t *symbols;
    xkb_layout_index_t group = xkb_state_key_get_layout(keymap->state, key);
    return xkb_keymap_key_get_syms_by_level(keymap->layout, key, group, 0, &symbols) == 1
               ? *symbols
               : XKB_KEY_NoSymbol;
}

/* The letter that a US keyboard has in this place, or 0. */
static int latin_letter(int code)
{
    static const char letters[] = "qwertyuiop[]\0\0asdfghjkl\0\0\0\0\\zxcvbnm";
    return code >= KEY_Q && code <= KEY_M ? letters[code - KEY_Q] : 0;
}

/* TEXT cannot be NUL, so there it is '@', as in ^@. */
static uint32_t typed_with_control(const struct keymap *keymap, int code, xkb_keysym_t symbol)
{
    enum { FIRST_NON_LATIN = 0x370 };
    uint32_t alone = xkb_keysym_to_utf32(symbol);
    uint32_t text = xkb_state_key_get_utf32(keymap->state, (xkb_keycode_t)code + EVDEV_OFFSET);
    if (symbol == XKB_KEY_dead_circumflex)
        return '^' & CONTROL_BITS;
    if (text >= FIRST_NON_LATIN && latin_letter(code)) /* Ctrl-C in Russian or Greek */
        return (uint32_t)latin_letter(code) & CONTROL_BITS;
    return !text && alone && alone != ' ' ? '@' : text;
}

/* The character that a press types, after any dead key before it; 0 for none. */
static uint32_t typed(struct keymap *keymap, int code, xkb_keysym_t symbol)
{
    bool control = modifier_is_on(keymap, XKB_MOD_NAME_CTRL);
    if (control || symbol == XKB_KEY_ISO_Left_Tab)
        xkb_compose_state_reset(keymap->compose);
    if (symbol == XKB_KEY_ISO_Left_Tab)
        return '\t';
    if (control)
        return typed_with_control(keymap, code, symbol);
    return compose_feed(keymap->compose, symbol,
                        xkb_state_key_get_utf32(keymap->state, (xkb_keycode_t)code + EVDEV_OFFSET));
}

struct meaning {
    int scan, text;
};

/* No layout applies to a remote control: its 1 is a 1 in France too. Zero for any other key. */
static struct meaning remote_meaning(int code, bool on_keyboard)
{
    if (code >= KEY_NUMERIC_0 && code <= KEY_NUMERIC_9) {
        int digit = code - KEY_NUMERIC_0;
        return (struct meaning){digit ? SCAN_1 + digit - 1 : SCAN_0, '0' + digit};
    }
    if (!on_keyboard && code >= KEY_1 && code <= KEY_0)
        return (struct meaning){code, '0' + (code - KEY_1 + 1) % 10};
    if (code == KEY_OK || code == KEY_SELECT)
        return (struct meaning){SCAN_RETURN, '\r'};
    if (code == KEY_EXIT || (!on_keyboard && code == KEY_BACK))
        return (struct meaning){SCAN_ESCAPE, '\033'};
    if (code == KEY_NUMERIC_STAR)
        return (struct meaning){SCAN_KEYPAD_STAR, '*'};
    return (struct meaning){0, code == KEY_NUMERIC_POUND ? '#' : 0};
}

static bool feed_layout(struct keymap *keymap, int code, int down, struct key_result *result)
{
    xkb_keycode_t key = (xkb_keycode_t)code + EVDEV_OFFSET;
    if (down == LINEA_KEY_REPEAT && !xkb_keymap_key_repeats(keymap->layout, key))
        return false;
    xkb_keysym_t symbol = xkb_state_key_get_one_sym(keymap->state, key);
    int text = down ? (int)typed(keymap, code, symbol) : 0;
    /* A release names the key that its press did, whatever has happened to the modifiers. */
    int scan = down ? scan_code(code, symbol, plain_symbol(keymap, key)) : keymap->held[code];
    if (down != LINEA_KEY_REPEAT) {
        xkb_state_update_key(keymap->state, key, down ? XKB_KEY_DOWN : XKB_KEY_UP);
        keymap->held[code] = down ? (uint8_t)scan : 0;
    }

    int held = modifiers(keymap);
    bool chord = down == LINEA_KEY_DOWN && held & LINEA_CONTROL && held & LINEA_ALT;
    bool switches = symbol >= XKB_KEY_XF86Switch_VT_1 && symbol <= XKB_KEY_XF86Switch_VT_12;
    *result = (struct key_result){
        .event = {LINEA_EVENT_KEY, .key = {down, scan, held, text}},
        .switch_to = chord && switches ? (int)(symbol - XKB_KEY_XF86Switch_VT_1) + 1 : 0,
        .quit = chord && scan == SCAN_BACKSPACE,
    };
    return true;
}

bool keymap_feed(struct keymap *keymap, int code, int down, bool on_keyboard,
                 struct key_result *result)
{
    struct meaning fixed = remote_meaning(code, on_keyboard);
    if (!fixed.text)
        return feed_layout(keymap, code, down, result);
    *result =
        (struct key_result){.event = {LINEA_EVENT_KEY, .key = {down, fixed.scan, modifiers(keymap),
                                                               down ? fixed.text : 0}}};
    return true;
}

bool keymap_led_is_on(const struct keymap *keymap, int led)
{
    static const char *const names[] = {[LED_NUML] = XKB_LED_NAME_NUM,
                                        [LED_CAPSL] = XKB_LED_NAME_CAPS,
                                        [LED_SCROLLL] = XKB_LED_NAME_SCROLL};
    return xkb_state_led_name_is_active(keymap->state, names[led]) > 0;
}
