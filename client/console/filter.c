#include "client/console/filter.h"

#include "base/unicode.h"
#include "protocol/st/charset.h"

#include <string.h>
#include <wchar.h>

enum { BELL = 7, CANCEL = 24, SUBSTITUTE = 26, ESC = 27, RUB_OUT = 127, LONGEST_STRING = 1 << 16 };

void filter_init(struct filter *filter)
{
    *filter = (struct filter){.utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL)};
    uint32_t boot[PALETTE_SIZE];
    colour_boot_palette(boot, 4);
    filter_set_palette(filter, boot, CONSOLE_COLOURS);
    filter->colours_changed = true;
}

void filter_free(struct filter *filter)
{
    if (filter->utf8)
        freelocale(filter->utf8);
}

void filter_set_palette(struct filter *filter, const uint32_t *palette, int colours)
{
    colours = min_int(colours, CONSOLE_COLOURS);
    size_t size = (size_t)colours * sizeof *palette;
    filter->colours_changed |=
        colours != filter->colours || memcmp(filter->palette, palette, size) != 0;
    filter->colours = colours;
    memcpy(filter->palette, palette, size);
}

/* As many as the program will have counted on. */
static int cells_for(const struct filter *filter, uint32_t character, const char *substitute)
{
    if (!filter->utf8)
        return *substitute != 0;
    locale_t old = uselocale(filter->utf8);
    int cells = wcwidth((wchar_t)character);
    uselocale(old);
    return cells < 0 ? character >= 0xa0 : cells;
}

static void put_character(struct filter *filter, uint32_t character, struct buffer *out)
{
    int code = atari_from_unicode(character);
    char text[SUBSTITUTE_SIZE] = {(char)code};
    if (code < ' ') /* the VT52 would take the glyphs below the space for controls */
        ascii_substitute(character, text);
    int cells = cells_for(filter, character, text), length = (int)strlen(text);
    ansi_flush_colours(filter, out);
    if (length > cells && *text == '(')
        text[0] = text[1];
    for (int i = 0; i < cells; i++)
        buffer_add8(out, i < length ? (uint8_t)text[i] : ' ');
}

/* Bytes that turn out not to be UTF-8 are read as Windows-1252. */
static void give_up_character(struct filter *filter, struct buffer *out)
{
    for (size_t i = 0; i < filter->held_length; i++)
        put_character(filter, from_windows_1252(filter->held[i]), out);
    filter->held_length = 0;
}

static void in_ground(struct filter *filter, uint8_t byte, struct buffer *out)
{
    if ((byte & 0xc0) != 0x80)
        give_up_character(filter, out);
    if (byte == ESC) {
        filter->state = ESCAPE;
    } else if (byte >= 0x80) {
        uint32_t character;
        filter->held[filter->held_length++] = byte;
        int length = utf8_decode(filter->held, filter->held_length, &character);
        if (length == UTF8_INVALID)
            give_up_character(filter, out);
        if (length > 0) {
            filter->held_length = 0;
            put_character(filter, character, out);
        }
    } else if ((byte >= ' ' && byte != RUB_OUT) || (byte >= '\b' && byte <= '\r')) {
        ansi_flush_colours(filter, out);
        buffer_add8(out, byte);
    }
}

static void after_escape(struct filter *filter, uint8_t byte, struct buffer *out)
{
    static const char known[] = "ABCDEHIJKLMdefjklopqvw";
    filter->state = GROUND;
    if (byte == '[') {
        filter->state = CSI;
        filter->parameter_count = 1;
        filter->parameters[0] = filter->private_mark = 0;
    } else if (byte == 'Y' || byte == 'b' || byte == 'c') {
        filter->state = ARGUMENTS;
        filter->held[filter->held_length++] = byte;
    } else if (byte == ']' || byte == 'P' || byte == '_' || byte == '^' || byte == 'X') {
        filter->state = STRING;
        filter->string_length = 0;
    } else if (byte >= ' ' && byte < '0') {
        filter->state = INTERMEDIATE;
    } else if (byte < ' ' || byte >= 0x80) {
        in_ground(filter, byte, out);
    } else if (byte == '7' || byte == '8') {
        ansi_mark(byte == '8', out);
    } else if (strchr(known, byte)) {
        ansi_flush_colours(filter, out);
        buffer_add16(out, ESC << 8 | byte);
    }
}

/* These bytes are raw, in a UTF-8 locale too. */
static void in_arguments(struct filter *filter, uint8_t byte, struct buffer *out)
{
    uint8_t letter = filter->held[0];
    filter->held[filter->held_length++] = byte;
    if (letter != 'Y') {
        *(letter == 'b' ? &filter->fg : &filter->bg) = (struct wish){PIXEL_VALUE, byte};
        filter->colours_changed = true;
    } else if (filter->held_length == 3) {
        buffer_add8(out, ESC);
        buffer_add(out, filter->held, 3);
    } else {
        return;
    }
    filter->held_length = 0;
    filter->state = GROUND;
}

static void in_csi(struct filter *filter, uint8_t byte, struct buffer *out)
{
    enum { LARGEST = 9999 };
    int *last = &filter->parameters[filter->parameter_count - 1];
    if (byte >= '0' && byte <= '9') {
        *last = min_int(*last * 10 + (byte - '0'), LARGEST);
    } else if ((byte == ';' || byte == ':') && filter->parameter_count < CSI_PARAMETERS) {
        filter->is_sub_parameter[filter->parameter_count] = byte == ':';
        filter->parameters[filter->parameter_count++] = 0;
    } else if (byte >= ' ' && byte < '@') {
        filter->private_mark = byte;
    } else {
        filter->state = GROUND;
        if (byte >= '@' && byte < RUB_OUT)
            ansi_perform(filter, byte, out);
        else
            in_ground(filter, byte, out);
    }
}

/* A string that binary rubbish began must not swallow all that follows, so a new line ends it. */
static void in_string(struct filter *filter, uint8_t byte, struct buffer *out)
{
    if (byte == ESC || byte == BELL || byte == CANCEL || byte == SUBSTITUTE || byte == '\r' ||
        byte == '\n' || ++filter->string_length > LONGEST_STRING) {
        filter->state = GROUND;
        in_ground(filter, byte, out);
    }
}

static void in_intermediate(struct filter *filter, uint8_t byte, struct buffer *out)
{
    if (byte < ' ' || byte >= '0')
        filter->state = GROUND;
    if (byte < ' ' || byte >= 0x80)
        in_ground(filter, byte, out);
}

void filter_feed(struct filter *filter, const uint8_t *bytes, size_t length, struct buffer *out)
{
    static void (*const steps[])(struct filter *, uint8_t, struct buffer *) = {
        [GROUND] = in_ground,       [ESCAPE] = after_escape, [INTERMEDIATE] = in_intermediate,
        [ARGUMENTS] = in_arguments, [CSI] = in_csi,          [STRING] = in_string,
    };
    for (size_t at = 0; at < length;) {
        steps[filter->state](filter, bytes[at++], out);
        if (filter->state != GROUND || filter->held_length || filter->colours_changed)
            continue;
        size_t plain = at;
        while (at < length && bytes[at] >= ' ' && bytes[at] < RUB_OUT)
            at++;
        buffer_add(out, bytes + plain, at - plain);
    }
}
