#include "daemon/input/keymap.h"

#include "base/files.h"
#include "base/log.h"
#include "base/unicode.h"
#include "protocol/st/charset.h"
#include "protocol/st/keys.h"

#include <linux/input-event-codes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <xkbcommon/xkbcommon-compose.h>
#include <xkbcommon/xkbcommon.h>

enum { EVDEV_OFFSET = 8, SETTING_SIZE = 128 };

struct keymap {
    struct xkb_context *context;
    struct xkb_keymap *layout;
    struct xkb_state *state;
    struct xkb_compose_state *compose;
    bool shift_down[2]; /* right, left */
};

/* The file is a shell script of NAME="value" lines. */
static const char *setting(const char *file, const char *name, char value[SETTING_SIZE])
{
    *value = 0;
    for (const char *line = file; *line; line += strcspn(line, "\n")) {
        line += strspn(line, " \t\r\n\xef\xbb\xbf");
        line += strncmp(line, "export ", 7) == 0 ? 7 : 0;
        if (strncmp(line, name, strlen(name)) != 0 || line[strlen(name)] != '=')
            continue;
        line += strlen(name) + 1;
        line += strspn(line, "\"'");
        snprintf(value, SETTING_SIZE, "%.*s", (int)strcspn(line, "\"' \t#\r\n"), line);
    }
    return value;
}

static struct xkb_keymap *compile(struct xkb_context *context, const char *name,
                                  struct problem *problem)
{
    char model[SETTING_SIZE], layout[SETTING_SIZE], variant[SETTING_SIZE], options[SETTING_SIZE];
    struct buffer file = {0};
    file_read("/etc/default/keyboard", 1 << 20, &file, problem);
    const char *text = buffer_string(&file);
    struct xkb_rule_names names = {
        NULL, setting(text, "XKBMODEL", model), setting(text, "XKBLAYOUT", layout),
        setting(text, "XKBVARIANT", variant), setting(text, "XKBOPTIONS", options)};
    buffer_free(&file);
    if (name) {
        size_t length = strcspn(name, ":");
        snprintf(layout, sizeof layout, "%.*s", (int)length, name);
        names.variant = name + length + (name[length] == ':');
    }
    struct xkb_keymap *keymap = xkb_keymap_new_from_names(context, &names, 0);
    if (!keymap)
        problem_set(problem,
                    "cannot load the keyboard layout '%s'; `localectl list-x11-keymap-layouts` "
                    "lists them, from the package xkb-data",
                    *layout ? layout : "us");
    return keymap;
}

/* For a system without X11's compose files: the dead keys that the Atari set has letters for. */
static struct xkb_compose_table *atari_compose_table(struct xkb_context *context)
{
    static const struct {
        const char *key;
        uint32_t accent, alone;
    } dead[] = {{"grave", 0x300, '`'},  {"acute", 0x301, '\''},    {"circumflex", 0x302, '^'},
                {"tilde", 0x303, '~'},  {"diaeresis", 0x308, '"'}, {"abovering", 0x30a, 0xb0},
                {"cedilla", 0x327, ','}};
    struct buffer rules = {0};
    for (size_t i = 0; i < COUNT_OF(dead); i++) {
        buffer_printf(&rules, "<dead_%s> <space> : U%04X\n", dead[i].key, dead[i].alone);
        for (uint32_t letter = 'A'; letter <= 'z'; letter++)
            if (atari_compose(letter, dead[i].accent))
                buffer_printf(&rules, "<dead_%s> <%c> : U%04X\n", dead[i].key, (int)letter,
                              atari_compose(letter, dead[i].accent));
    }
    const char *text = buffer_string(&rules);
    struct xkb_compose_table *table = xkb_compose_table_new_from_buffer(
        context, text, strlen(text), "C", XKB_COMPOSE_FORMAT_TEXT_V1, 0);
    buffer_free(&rules);
    return table;
}

static void drop_message(struct xkb_context *context, enum xkb_log_level level, const char *format,
                         va_list arguments)
{
    (void)context, (void)level, (void)format, (void)arguments;
}

struct keymap *keymap_new(const char *name, struct problem *problem)
{
    struct keymap *keymap = calloc(1, sizeof *keymap);
    problem_set(problem, "out of memory");
    if (!keymap || !(keymap->context = xkb_context_new(XKB_CONTEXT_NO_DEFAULT_INCLUDES))) {
        free(keymap);
        return NULL;
    }
    xkb_context_set_log_fn(keymap->context, drop_message);
    xkb_context_include_path_append_default(keymap->context);
    keymap->layout = compile(keymap->context, name, problem);
    struct xkb_compose_table *table =
        xkb_compose_table_new_from_locale(keymap->context, "en_US.UTF-8", 0);
    table = table ? table : atari_compose_table(keymap->context);
    keymap->compose = table ? xkb_compose_state_new(table, 0) : NULL;
    xkb_compose_table_unref(table);
    if (!keymap->layout || !keymap->compose || !(keymap->state = xkb_state_new(keymap->layout))) {
        keymap_free(keymap);
        return NULL;
    }
    /* An ST's keypad types digits. */
    xkb_state_update_key(keymap->state, KEY_NUMLOCK + EVDEV_OFFSET, XKB_KEY_DOWN);
    xkb_state_update_key(keymap->state, KEY_NUMLOCK + EVDEV_OFFSET, XKB_KEY_UP);
    return keymap;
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

/* Linux's codes up to F10 are the PC's, as the ST's are. The rest go by what the key means. */
static int scan_code(int code, xkb_keysym_t symbol)
{
    static const struct {
        xkb_keysym_t symbols[2];
        int scan;
    } meanings[] = {
        {{XKB_KEY_Home, XKB_KEY_KP_Home}, SCAN_HOME},
        {{XKB_KEY_End, XKB_KEY_KP_End}, SCAN_END},
        {{XKB_KEY_Up, XKB_KEY_KP_Up}, SCAN_UP},
        {{XKB_KEY_Down, XKB_KEY_KP_Down}, SCAN_DOWN},
        {{XKB_KEY_Left, XKB_KEY_KP_Left}, SCAN_LEFT},
        {{XKB_KEY_Right, XKB_KEY_KP_Right}, SCAN_RIGHT},
        {{XKB_KEY_Prior, XKB_KEY_KP_Prior}, SCAN_PAGE_UP},
        {{XKB_KEY_Next, XKB_KEY_KP_Next}, SCAN_PAGE_DOWN},
        {{XKB_KEY_Insert, XKB_KEY_KP_Insert}, SCAN_INSERT},
        {{XKB_KEY_Delete, XKB_KEY_KP_Delete}, SCAN_DELETE},
        {{XKB_KEY_Help, XKB_KEY_F11}, SCAN_HELP},
        {{XKB_KEY_Undo, XKB_KEY_F12}, SCAN_UNDO},
        {{XKB_KEY_Control_L, XKB_KEY_Control_R}, SCAN_CONTROL},
        {{XKB_KEY_Alt_L, XKB_KEY_Alt_R}, SCAN_ALT},
    };
    static const uint8_t by_place[] = {
        [KEY_102ND] = SCAN_ISO,
        [KEY_KPSLASH] = 101,
        [KEY_KPASTERISK] = 102,
        [KEY_KP7] = 103,
        [KEY_KP8] = 104,
        [KEY_KP9] = 105,
        [KEY_KP4] = 106,
        [KEY_KP5] = 107,
        [KEY_KP6] = 108,
        [KEY_KP1] = 109,
        [KEY_KP2] = 110,
        [KEY_KP3] = 111,
        [KEY_KP0] = 112,
        [KEY_KPDOT] = 113,
        [KEY_KPMINUS] = 74,
        [KEY_KPPLUS] = 78,
        [KEY_KPENTER] = SCAN_KEYPAD_ENTER,
    };
    for (size_t i = 0; i < COUNT_OF(meanings); i++)
        if (symbol == meanings[i].symbols[0] || symbol == meanings[i].symbols[1])
            return meanings[i].scan;
    if (code < (int)COUNT_OF(by_place) && by_place[code])
        return by_place[code];
    return code <= KEY_F10 ? code : 0;
}

static bool modifier_is_on(const struct keymap *keymap, const char *name)
{
    return xkb_state_mod_name_is_active(keymap->state, name, XKB_STATE_MODS_EFFECTIVE) > 0;
}

static int modifiers(const struct keymap *keymap)
{
    return (keymap->shift_down[0] ? LINEA_RIGHT_SHIFT : 0) |
           (keymap->shift_down[1] ? LINEA_LEFT_SHIFT : 0) |
           (modifier_is_on(keymap, XKB_MOD_NAME_CTRL) ? LINEA_CONTROL : 0) |
           (modifier_is_on(keymap, XKB_MOD_NAME_ALT) ? LINEA_ALT : 0) |
           (modifier_is_on(keymap, XKB_MOD_NAME_CAPS) ? LINEA_CAPS_LOCK : 0);
}

/* The character that a press types, after any dead key before it; 0 for none. */
static uint32_t typed(struct keymap *keymap, xkb_keycode_t key, xkb_keysym_t symbol)
{
    if (xkb_compose_state_feed(keymap->compose, symbol) == XKB_COMPOSE_FEED_IGNORED)
        return 0;
    enum xkb_compose_status status = xkb_compose_state_get_status(keymap->compose);
    char text[16];
    uint32_t character = 0;
    if (status != XKB_COMPOSE_COMPOSED)
        return status == XKB_COMPOSE_COMPOSING ? 0 : xkb_state_key_get_utf32(keymap->state, key);
    if (xkb_compose_state_get_utf8(keymap->compose, text, sizeof text) > 0)
        utf8_decode((const uint8_t *)text, strlen(text), &character);
    return character;
}

bool keymap_feed(struct keymap *keymap, int code, int down, struct key_result *result)
{
    if (code == KEY_OK || code == KEY_SELECT || code == KEY_EXIT) /* a remote control's */
        code = code == KEY_EXIT ? KEY_ESC : KEY_ENTER;
    xkb_keycode_t key = (xkb_keycode_t)code + EVDEV_OFFSET;
    if (down == LINEA_KEY_REPEAT && !xkb_keymap_key_repeats(keymap->layout, key))
        return false;
    xkb_keysym_t symbol = xkb_state_key_get_one_sym(keymap->state, key);
    int text = down ? (int)typed(keymap, key, symbol) : 0;
    if (down != LINEA_KEY_REPEAT)
        xkb_state_update_key(keymap->state, key, down ? XKB_KEY_DOWN : XKB_KEY_UP);
    if (code == KEY_LEFTSHIFT || code == KEY_RIGHTSHIFT)
        keymap->shift_down[code == KEY_LEFTSHIFT] = down;

    int held = modifiers(keymap);
    bool chord = down == LINEA_KEY_DOWN && held & LINEA_CONTROL && held & LINEA_ALT;
    bool switches = symbol >= XKB_KEY_XF86Switch_VT_1 && symbol <= XKB_KEY_XF86Switch_VT_12;
    *result = (struct key_result){
        .event = {LINEA_EVENT_KEY, .key = {down, scan_code(code, symbol), held, text}},
        .switch_to = chord && switches ? (int)(symbol - XKB_KEY_XF86Switch_VT_1) + 1 : 0,
        .quit = chord && code == KEY_BACKSPACE,
    };
    return true;
}

bool keymap_led_is_on(const struct keymap *keymap, int led)
{
    static const char *const names[] = {[LED_NUML] = XKB_LED_NAME_NUM,
                                        [LED_CAPSL] = XKB_LED_NAME_CAPS,
                                        [LED_SCROLLL] = XKB_LED_NAME_SCROLL};
    return xkb_state_led_name_is_active(keymap->state, names[led]) > 0;
}
