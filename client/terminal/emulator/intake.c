#include "client/terminal/emulator/intake.h"

#include "base/unicode.h"
#include "client/terminal/emulator/sequences.h"

#include <wchar.h>

enum { CANCEL = 24, SUBSTITUTE = 26, ESC = 27, RUB_OUT = 127, FIRST_C1 = 0x80, AFTER_C1 = 0xa0 };

/* As many as the program will have counted on. */
static int cells_for(const struct intake *intake, uint32_t character)
{
    if (!intake->utf8)
        return 1;
    locale_t old = uselocale(intake->utf8);
    int cells = wcwidth((wchar_t)character);
    uselocale(old);
    return cells < 0 ? 1 : min_int(cells, 2);
}

static void put_character(struct intake *intake, uint32_t character)
{
    if (character < FIRST_C1) {
        emulator_obey(intake->emulator, (char[]){(char)character, 0});
    } else if (character >= AFTER_C1) {
        int cells = cells_for(intake, character);
        emulator_put(intake->emulator, character, cells);
        intake->last_character = cells ? character : intake->last_character;
    }
}

static bool is_printable(uint8_t byte)
{
    return byte >= ' ' && byte < RUB_OUT;
}

/* Whole lines at a time, since most output is that. */
static size_t take_ascii(struct intake *intake, const uint8_t *bytes, size_t length)
{
    size_t count = 0;
    while (count < length &&
           (is_printable(bytes[count]) || bytes[count] == '\r' || bytes[count] == '\n'))
        count++;
    vterm_input_write(intake->emulator->vterm, (const char *)bytes, count);
    intake->last_character = is_printable(bytes[count - 1]) ? bytes[count - 1] : 0;
    return count;
}

static int take_text(const char *text, size_t length, void *context)
{
    struct intake *intake = context;
    const uint8_t *bytes = (const uint8_t *)text;
    if (intake->in_string)
        return 1;
    if (is_printable(*bytes))
        return (int)take_ascii(intake, bytes, length);
    uint32_t character;
    int used = utf8_decode(bytes, length, &character);
    if (used == UTF8_CUT_SHORT) {
        intake->unfinished = length;
        return (int)length;
    }
    if (used == UTF8_INVALID || character >= FIRST_C1)
        put_character(intake, used == UTF8_INVALID ? REPLACEMENT_CHARACTER : character);
    return max_int(used, 1);
}

static int take_control(unsigned char control, void *context)
{
    enum { IND = 0x84, NEL = 0x85, HTS = 0x88, RI = 0x8d, SOS = 0x98, PM = 0x9e, APC = 0x9f };
    enum { SHIFT_IN = 15, C1_TO_LETTER = 0x40 };
    struct intake *intake = context;
    intake->in_string = control == SOS || control == PM || control == APC;
    intake->emulator->after_glyph &= control != '\b';
    if (control >= '\b' && control <= SHIFT_IN)
        emulator_obey(intake->emulator, (char[]){(char)control, 0});
    else if (control == IND || control == NEL || control == HTS || control == RI)
        emulator_obey(intake->emulator, (char[]){ESC, (char)(control - C1_TO_LETTER), 0});
    return true;
}

static int take_escape(const char *bytes, size_t length, void *context)
{
    struct intake *intake = context;
    intake->in_string = false;
    perform_escape(intake->emulator, bytes, length);
    return true;
}

static void repeat_character(struct intake *intake, int count)
{
    count = clamp_int(count, 1, intake->emulator->grid->columns);
    for (int i = 0; intake->last_character && i < count; i++)
        put_character(intake, intake->last_character);
}

static int take_csi(const char *leader, const long arguments[], int count, const char *intermediate,
                    char final, void *context)
{
    enum { LARGEST = 9999 };
    struct intake *intake = context;
    intake->in_string = false;
    if ((leader && strlen(leader) > 1) || (intermediate && strlen(intermediate) > 1))
        return true;
    struct csi csi = {.final = final, .count = min_int(count, MOST_PARAMETERS)};
    if (leader)
        csi.leader = *leader;
    if (intermediate)
        csi.intermediate = *intermediate;
    for (int i = 0; i < csi.count; i++) {
        unsigned long number = CSI_ARG((unsigned long)arguments[i]);
        csi.numbers[i] = number == CSI_ARG_MISSING ? 0 : (int)min_size(number, LARGEST);
        csi.colon_follows[i] = CSI_ARG_HAS_MORE((unsigned long)arguments[i]);
    }
    if (final == 'b' && !csi.leader && !csi.intermediate)
        repeat_character(intake, csi.numbers[0]);
    else
        perform_csi(intake->emulator, &csi);
    return true;
}

/* Editors ask for the ink and the paper, to choose their colours. Every other string is dropped,
 * so none can set a title, a clipboard or the palette, or have its own text sent back. */
static void answer_colour_query(struct intake *intake, int command)
{
    enum { INK = 10, PAPER = 11, TWICE = 0x101 };
    uint32_t rgb = command == INK ? intake->ink_rgb : intake->paper_rgb;
    if ((command == INK || command == PAPER) && !emulator_is_backed_up(intake->emulator))
        buffer_printf(&intake->emulator->to_program, "\033]%d;rgb:%04x/%04x/%04x\033\\", command,
                      (rgb >> 16) * TWICE, (rgb >> 8 & 255) * TWICE, (rgb & 255) * TWICE);
}

#if VTERM_VERSION_MAJOR == 0 && VTERM_VERSION_MINOR < 2
static int take_osc(const char *text, size_t length, void *context)
{
    if (length == strlen("10;?") && !strncmp(text + 2, ";?", 2))
        answer_colour_query(context, (int)strtol(text, NULL, 10));
    return true;
}
#else
static int take_osc(int command, VTermStringFragment text, void *context)
{
    if (text.initial && text.len == 1 && *text.str == '?')
        answer_colour_query(context, command);
    return true;
}
#endif

bool intake_init(struct intake *intake, struct emulator *emulator)
{
    static const VTermParserCallbacks callbacks = {
        .text = take_text,
        .control = take_control,
        .escape = take_escape,
        .csi = take_csi,
        .osc = take_osc,
    };
    *intake = (struct intake){.emulator = emulator, .parser = vterm_new(1, 1)};
    if (!intake->parser)
        return false;
    intake->utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
    vterm_set_utf8(intake->parser, true);
    vterm_parser_set_callbacks(intake->parser, &callbacks, intake);
    return true;
}

void intake_free(struct intake *intake)
{
    if (intake->parser)
        vterm_free(intake->parser);
    if (intake->utf8)
        freelocale(intake->utf8);
    buffer_free(&intake->bytes);
}

/* libvterm's parser has room for 16 parameters, and writes any more over its own pointers. */
static bool would_overflow(struct intake *intake, uint8_t byte)
{
    if (byte == ESC || byte == CANCEL || byte == SUBSTITUTE) {
        intake->place = byte == ESC ? AFTER_ESCAPE : OUTSIDE;
        intake->separators = 0;
    } else if (byte < '0' || byte >= RUB_OUT) {
        return false;
    } else if (intake->place == AFTER_ESCAPE) {
        intake->place = byte == '[' ? IN_PARAMETERS : OUTSIDE;
    } else if (byte >= '@') {
        intake->place = OUTSIDE;
    } else {
        if (byte == ';' || byte == ':')
            intake->separators = min_int(intake->separators + 1, MOST_PARAMETERS);
        return intake->separators == MOST_PARAMETERS;
    }
    return false;
}

static void add_safe_bytes(struct intake *intake, const uint8_t *at, const uint8_t *end)
{
    while (at < end) {
        if (intake->place == OUTSIDE && *at != ESC) {
            const uint8_t *escape = memchr(at, ESC, (size_t)(end - at));
            size_t plain = (size_t)((escape ? escape : end) - at);
            buffer_add(&intake->bytes, at, plain);
            at += plain;
        } else {
            if (!would_overflow(intake, *at))
                buffer_add8(&intake->bytes, *at);
            at++;
        }
    }
}

void intake_feed(struct intake *intake, const uint8_t *bytes, size_t length)
{
    add_safe_bytes(intake, bytes, bytes + length);
    /* As a string, since version 0.1 may read on to a zero when a control breaks into an OSC. */
    const char *text = buffer_string(&intake->bytes);
    if (intake->bytes.failed)
        buffer_truncate(&intake->bytes, 0);
    intake->unfinished = 0;
    vterm_input_write(intake->parser, text, buffer_length(&intake->bytes));
    buffer_consume(&intake->bytes, buffer_length(&intake->bytes) - intake->unfinished);
}
