#include "client/cli/lines.h"

#include "base/unicode.h"
#include "protocol/quota.h"

/* Without a byte-order mark, UTF-16 still shows itself by the zero in its first character. */
static bool decide_encoding(struct lines *lines)
{
    const uint8_t *bytes = buffer_bytes(&lines->raw);
    if (buffer_length(&lines->raw) < 2) {
        lines->encoding = lines->ended ? BYTES : UNDECIDED;
        return lines->ended;
    }
    if (get16(bytes) == 0xfffe || (bytes[0] && !bytes[1]))
        lines->encoding = UTF16_LITTLE;
    else
        lines->encoding = get16(bytes) == 0xfeff || (!bytes[0] && bytes[1]) ? UTF16_BIG : BYTES;
    return true;
}

static uint32_t utf16_unit(const struct lines *lines, size_t index)
{
    uint16_t unit = get16(buffer_bytes(&lines->raw) + 2 * index);
    return lines->encoding == UTF16_BIG ? unit : rotate_left16(unit, 8);
}

/* The next byte, or for UTF-16 the next character. */
static bool take(struct lines *lines, uint32_t *character)
{
    enum { HIGH = 0xd800, LOW = 0xdc00, BITS = 10 };
    size_t length = buffer_length(&lines->raw), used = lines->encoding == BYTES ? 1 : 2;
    if (length < used)
        return false;
    *character = used == 1 ? *buffer_bytes(&lines->raw) : utf16_unit(lines, 0);
    if (*character >> BITS == HIGH >> BITS && length < 4 && !lines->ended)
        return false;
    if (*character >> BITS == HIGH >> BITS && length >= 4 &&
        utf16_unit(lines, 1) >> BITS == LOW >> BITS) {
        *character = 0x10000 + ((*character - HIGH) << BITS) + (utf16_unit(lines, 1) - LOW);
        used = 4;
    } else if (*character >> (BITS + 1) == HIGH >> (BITS + 1)) {
        *character = REPLACEMENT_CHARACTER;
    }
    buffer_consume(&lines->raw, used);
    return true;
}

bool lines_next(struct lines *lines, struct slice *line)
{
    enum { DOS_END_OF_FILE = 26 };
    if (lines->encoding == UNDECIDED && !decide_encoding(lines))
        return false;
    if (lines->line_given)
        buffer_truncate(&lines->line, 0);
    lines->line_given = false;
    for (uint32_t character; !lines->line_given && take(lines, &character);) {
        bool second_half = character == '\n' && lines->after_return;
        lines->after_return = character == '\r';
        if (character == '\r' || character == '\n')
            lines->line_given = !second_half;
        else if (buffer_length(&lines->line) > LIMIT_LINE ||
                 (character == DOS_END_OF_FILE && !buffer_length(&lines->line)))
            continue;
        else if (lines->encoding == BYTES)
            buffer_add8(&lines->line, character);
        else
            utf8_add(&lines->line, character);
    }
    size_t length = buffer_length(&lines->line);
    if (lines->ended && length && buffer_bytes(&lines->line)[length - 1] == DOS_END_OF_FILE)
        buffer_truncate(&lines->line, length - 1);
    lines->line_given |= lines->ended && buffer_length(&lines->line);
    lines->number += lines->line_given;
    *line = (struct slice){buffer_string(&lines->line), buffer_length(&lines->line)};
    return lines->line_given;
}

void lines_free(struct lines *lines)
{
    buffer_free(&lines->raw);
    buffer_free(&lines->line);
}
