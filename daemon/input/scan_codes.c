#include "daemon/input/scan_codes.h"

#include "base/basics.h"
#include "protocol/st/keys.h"

#include <linux/input-event-codes.h>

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
    {{XKB_KEY_Escape}, SCAN_ESCAPE},
    {{XKB_KEY_BackSpace}, SCAN_BACKSPACE},
    {{XKB_KEY_Tab, XKB_KEY_ISO_Left_Tab}, SCAN_TAB},
    {{XKB_KEY_Return}, SCAN_RETURN},
    {{XKB_KEY_KP_Enter}, SCAN_KEYPAD_ENTER},
    {{XKB_KEY_space}, SCAN_SPACE},
    {{XKB_KEY_Shift_L}, SCAN_LEFT_SHIFT},
    {{XKB_KEY_Shift_R}, SCAN_RIGHT_SHIFT},
    {{XKB_KEY_Caps_Lock, XKB_KEY_Shift_Lock}, SCAN_CAPS_LOCK},
};

static const uint8_t keypad[] = {
    [KEY_KPSLASH] = 101, [KEY_KPASTERISK] = SCAN_KEYPAD_STAR,
    [KEY_KP7] = 103,     [KEY_KP8] = 104,
    [KEY_KP9] = 105,     [KEY_KP4] = 106,
    [KEY_KP5] = 107,     [KEY_KP6] = 108,
    [KEY_KP1] = 109,     [KEY_KP2] = 110,
    [KEY_KP3] = 111,     [KEY_KP0] = 112,
    [KEY_KPDOT] = 113,   [KEY_KPMINUS] = 74,
    [KEY_KPPLUS] = 78,
};

static int scan_by_meaning(xkb_keysym_t symbol)
{
    if (symbol >= XKB_KEY_F1 && symbol <= XKB_KEY_F10)
        return SCAN_F1 + (int)(symbol - XKB_KEY_F1);
    for (size_t i = 0; symbol != XKB_KEY_NoSymbol && i < COUNT_OF(meanings); i++)
        if (symbol == meanings[i].symbols[0] || symbol == meanings[i].symbols[1])
            return meanings[i].scan;
    return 0;
}

/* Linux's codes up to F10 are the PC's, as the ST's are. */
static int scan_by_place(int code)
{
    if (code == KEY_102ND)
        return SCAN_ISO;
    for (size_t i = 0; i < COUNT_OF(meanings); i++)
        if (meanings[i].scan == code)
            return 0; /* the layout has given this key another job */
    return code < KEY_F1 ? code : 0;
}

int scan_code(int code, xkb_keysym_t symbol, xkb_keysym_t plain)
{
    int scan = scan_by_meaning(symbol);
    if (!scan && code < (int)COUNT_OF(keypad))
        scan = keypad[code];
    if (!scan)
        scan = scan_by_meaning(plain);
    return scan ? scan : scan_by_place(code);
}
