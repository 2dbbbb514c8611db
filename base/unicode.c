#include "base/unicode.h"

#include <uchar.h>

int utf8_decode(const uint8_t *bytes, size_t length, uint32_t *code)
{
    static const uint32_t smallest[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    if (bytes[0] < 0x80) {
        *code = bytes[0];
        return 1;
    }
    if (bytes[0] < 0xc2 || bytes[0] > 0xf4)
        return UTF8_INVALID;
    size_t needed = bytes[0] < 0xe0 ? 2 : bytes[0] < 0xf0 ? 3 : 4;
    uint32_t value = bytes[0] & 0x7fU >> needed;
    for (size_t i = 1; i < needed; i++) {
        if (i == length)
            return UTF8_CUT_SHORT;
        if ((bytes[i] & 0xc0) != 0x80)
            return UTF8_INVALID;
        value = value << 6 | (bytes[i] & 0x3f);
    }
    if (value < smallest[needed] || value > 0x10ffff || (value >= 0xd800 && value < 0xe000))
        return UTF8_INVALID;
    *code = value;
    return (int)needed;
}

void utf8_add(struct buffer *buffer, uint32_t code)
{
    if (code < 0x80) {
        buffer_add8(buffer, code);
        return;
    }
    int more = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    buffer_add8(buffer, 0xff80U >> more | code >> 6 * more);
    while (more--)
        buffer_add8(buffer, 0x80 | (code >> 6 * more & 0x3f));
}

uint32_t from_windows_1252(uint8_t byte)
{
    static const char16_t from_0x80[] = u"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
    return byte >= 0x80 && byte < 0xa0 ? from_0x80[byte - 0x80] : byte;
}

struct characters characters_of(const uint8_t *text, size_t length)
{
    struct characters walk = {text, text + length, true};
    for (const uint8_t *at = text; at < walk.end && walk.utf8;) {
        uint32_t code;
        int step = *at < 0x80 ? 1 : utf8_decode(at, (size_t)(walk.end - at), &code);
        walk.utf8 = step > 0;
        at += step;
    }
    return walk;
}

uint32_t characters_next_wide(struct characters *text)
{
    if (!text->utf8)
        return from_windows_1252(*text->at++);
    uint32_t code = 0;
    text->at += utf8_decode(text->at, (size_t)(text->end - text->at), &code);
    return code;
}
