#include "protocol/st/key_bytes.h"

#include "base/unicode.h"
#include "protocol/st/keys.h"

#include <string.h>

enum { ESC = 27, RUB_OUT = 0x7f, FUNCTION_KEYS = 10 };

static const struct {
    uint8_t scan, plain, shifted;
} escapes[] = {
    {SCAN_UP, 'A', 'A'},        {SCAN_DOWN, 'B', 'B'},   {SCAN_RIGHT, 'C', 'c'},
    {SCAN_LEFT, 'D', 'd'},      {SCAN_HOME, 'E', 'E'},   {SCAN_END, 'F', 'F'},
    {SCAN_INSERT, 'I', 'I'},    {SCAN_DELETE, 'M', 'M'}, {SCAN_PAGE_UP, 'a', 'a'},
    {SCAN_PAGE_DOWN, 'b', 'b'}, {SCAN_HELP, 'H', 'H'},   {SCAN_UNDO, 'K', 'K'},
};

static int escape_letter(int scan, bool shifted)
{
    if (scan >= SCAN_F1 && scan <= SCAN_F10)
        return (shifted ? 'p' : 'P') + scan - SCAN_F1;
    for (size_t i = 0; i < COUNT_OF(escapes); i++)
        if (escapes[i].scan == scan)
            return shifted ? escapes[i].shifted : escapes[i].plain;
    return 0;
}

int key_character(const struct linea_event *event)
{
    int scan = event->key.scan, text = event->key.text;
    bool control = event->key.modifiers & LINEA_CONTROL;
    if (control && (text == '@' || text == ' '))
        return 0;
    /* With no TEXT, as a client that knows no layout injects it, the key's place has to tell. */
    if (control && !text && (scan == SCAN_SPACE || scan == SCAN_2))
        return 0;
    if (control && text == '?')
        return RUB_OUT;
    return text ? text : NO_CHARACTER;
}

static void add_key_bytes(struct buffer *sent, const struct linea_event *event)
{
    int scan = event->key.scan, held = event->key.modifiers;
    bool shifted = held & (LINEA_LEFT_SHIFT | LINEA_RIGHT_SHIFT);
    int letter = escape_letter(scan, shifted), character = key_character(event);
    if (letter) {
        buffer_add8(sent, ESC);
        buffer_add8(sent, (uint8_t)letter);
    } else if (scan == SCAN_TAB && shifted) {
        buffer_add_text(sent, "\033[Z");
    } else if (character != NO_CHARACTER) {
        bool rubs_out = scan == SCAN_BACKSPACE && !(held & LINEA_CONTROL);
        if (held & LINEA_ALT)
            buffer_add8(sent, ESC);
        utf8_add(sent, rubs_out ? RUB_OUT : (uint32_t)character);
    }
}

size_t key_to_bytes(const struct linea_event *event, uint8_t bytes[8])
{
    uint8_t room[16];
    struct buffer sent = {.memory = room, .capacity = sizeof room}; /* never has to grow */
    if (event->key.down)
        add_key_bytes(&sent, event);
    memcpy(bytes, room, buffer_length(&sent));
    return buffer_length(&sent);
}

int key_from_escape(uint8_t letter)
{
    if (letter >= 'P' && letter < 'P' + FUNCTION_KEYS)
        return SCAN_F1 + letter - 'P';
    if (letter >= 'p' && letter < 'p' + FUNCTION_KEYS)
        return SCAN_SHIFT_F1 + letter - 'p';
    for (size_t i = 0; i < COUNT_OF(escapes); i++)
        if (escapes[i].plain == letter || escapes[i].shifted == letter)
            return escapes[i].scan;
    return 0;
}
