#include "protocol/st/keys.h"
#include "base/unicode.h"
#include "client/terminal/controls.h"
#include "protocol/st/key_bytes.h"

enum { ESC = 27, RUB_OUT = 127, FUNCTION_KEYS = 10 };

static VTermModifier modifiers_of(const struct linea_event *event)
{
    int held = event->key.modifiers;
    return (held & (LINEA_LEFT_SHIFT | LINEA_RIGHT_SHIFT) ? VTERM_MOD_SHIFT : 0) |
           (held & LINEA_CONTROL ? VTERM_MOD_CTRL : 0) | (held & LINEA_ALT ? VTERM_MOD_ALT : 0);
}

/* The keys that send a sequence, which depends on the terminal's modes. */
static VTermKey special_key(int scan)
{
    static const VTermKey keys[] = {
        [SCAN_UP] = VTERM_KEY_UP,
        [SCAN_DOWN] = VTERM_KEY_DOWN,
        [SCAN_LEFT] = VTERM_KEY_LEFT,
        [SCAN_RIGHT] = VTERM_KEY_RIGHT,
        [SCAN_HOME] = VTERM_KEY_HOME,
        [SCAN_END] = VTERM_KEY_END,
        [SCAN_INSERT] = VTERM_KEY_INS,
        [SCAN_DELETE] = VTERM_KEY_DEL,
        [SCAN_PAGE_UP] = VTERM_KEY_PAGEUP,
        [SCAN_PAGE_DOWN] = VTERM_KEY_PAGEDOWN,
        [SCAN_HELP] = VTERM_KEY_FUNCTION(11),
        [SCAN_UNDO] = VTERM_KEY_FUNCTION(12),
    };
    if (scan >= SCAN_F1 && scan < SCAN_F1 + FUNCTION_KEYS)
        return VTERM_KEY_FUNCTION(1 + scan - SCAN_F1);
    return scan >= 0 && scan < (int)COUNT_OF(keys) ? keys[scan] : VTERM_KEY_NONE;
}

static int character_of(const struct linea_event *event, VTermModifier modifiers)
{
    int character = key_character(event);
    bool control = modifiers & VTERM_MOD_CTRL;
    if (event->key.scan == SCAN_BACKSPACE)
        return control ? '\b' : RUB_OUT;
    if (control && character >= 'A' && character <= 'z' && character != '`')
        return character % ' ';
    return character;
}

/* Characters are not left to libvterm, which would send Ctrl-I or Shift-Space as sequences that no
 * xterm sends unasked. Returns whether the key sends anything. */
static bool send_key(struct emulator *emulator, const struct linea_event *event,
                     VTermModifier modifiers)
{
    VTermKey key = special_key(event->key.scan);
    int character = character_of(event, modifiers);
    if (key != VTERM_KEY_NONE) {
        vterm_keyboard_key(emulator->vterm, key, modifiers);
    } else if ((event->key.scan == SCAN_TAB || character == '\t') && modifiers == VTERM_MOD_SHIFT) {
        vterm_keyboard_key(emulator->vterm, VTERM_KEY_TAB, VTERM_MOD_SHIFT);
    } else if (character != NO_CHARACTER) {
        if (modifiers & VTERM_MOD_ALT)
            buffer_add8(&emulator->to_program, ESC);
        utf8_add(&emulator->to_program, (uint32_t)character);
    } else {
        return false;
    }
    return true;
}

/* Returns whether the key is the terminal's own. */
static bool take_shifted_key(struct controls *controls, int scan)
{
    const struct emulator *emulator = controls->emulator;
    int half_a_screen = max_int(emulator->grid->rows / 2, 1);
    if (scan == SCAN_INSERT)
        controls_paste(controls);
    else if ((scan == SCAN_PAGE_UP || scan == SCAN_PAGE_DOWN) && !emulator_on_alternate(emulator))
        view_scroll_back(&controls->view, emulator,
                         scan == SCAN_PAGE_UP ? half_a_screen : -half_a_screen);
    else
        return false;
    return true;
}

void controls_take_key(struct controls *controls, const struct linea_event *event)
{
    controls->modifiers = modifiers_of(event);
    if (event->key.down == LINEA_KEY_UP ||
        (controls->modifiers == VTERM_MOD_SHIFT && take_shifted_key(controls, event->key.scan)) ||
        emulator_is_backed_up(controls->emulator))
        return;
    if (send_key(controls->emulator, event, controls->modifiers))
        controls->view = (struct view){0};
}
