/* The ST's scan codes for the keys that type no letter. */
#pragma once

/* Page Up, Page Down and End, which an ST lacks, have the codes that its clones gave them. */
enum scan_code {
    SCAN_ESCAPE = 1,
    SCAN_BACKSPACE = 14,
    SCAN_TAB = 15,
    SCAN_RETURN = 28,
    SCAN_CONTROL = 29,
    SCAN_LEFT_SHIFT = 42,
    SCAN_RIGHT_SHIFT = 54,
    SCAN_ALT = 56,
    SCAN_SPACE = 57,
    SCAN_CAPS_LOCK = 58,
    SCAN_F1 = 59,
    SCAN_F10 = 68,
    SCAN_HOME = 71,
    SCAN_UP = 72,
    SCAN_PAGE_UP = 73,
    SCAN_LEFT = 75,
    SCAN_RIGHT = 77,
    SCAN_END = 79,
    SCAN_DOWN = 80,
    SCAN_PAGE_DOWN = 81,
    SCAN_INSERT = 82,
    SCAN_DELETE = 83,
    SCAN_SHIFT_F1 = 84,
    SCAN_ISO = 96,
    SCAN_UNDO = 97,
    SCAN_HELP = 98,
    SCAN_KEYPAD_ENTER = 114,
};
