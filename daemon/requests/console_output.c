/* The requests `conout` and `print`. */
#include "daemon/machine/glyph_lookup.h"
#include "daemon/requests/handlers.h"

enum { ESC = 27 };

/* FONT, when set by the request itself, becomes the console's font too. */
static bool follow_font_field(struct call *call)
{
    struct machine *machine = call_machine(call);
    for (size_t i = call->request->assignment_count; i--;) {
        const struct assignment *assignment = &call->request->assignments[i];
        if (assignment->field == LINEA_FONT)
            return console_set_font(machine, fonts_find(&machine->fonts, assigned_name(assignment)),
                                    &call->problem);
    }
    return true;
}

/* The VT52 would take the glyphs below 32, such as the arrows, for controls. */
static int glyphs_for_console(struct font font, uint32_t character, uint8_t codes[SUBSTITUTE_SIZE])
{
    int controls = clamp_int(' ' - font.first, 0, font.last - font.first + 1);
    font.first += controls;
    font.offsets += 2 * controls;
    return glyphs_for_character(&font, character, codes);
}

static void print_text(struct vt52 *vt52, struct characters *text, const uint8_t *stop)
{
    while (text->at < stop) {
        const uint8_t *ascii = text->at;
        while (text->at < stop && *text->at < 0x80 &&
               (text->at + 1 == text->end || text->at[1] < 0x80))
            text->at++;
        vt52_write(vt52, ascii, (size_t)(text->at - ascii));
        if (text->at == stop)
            break;
        uint32_t character = characters_next_composed(text);
        uint8_t codes[SUBSTITUTE_SIZE] = {(uint8_t)character};
        bool is_raw = character < 0x80 || vt52_in_escape(vt52);
        int count = is_raw ? 1 : glyphs_for_console(vt52->font, character, codes);
        vt52_write(vt52, codes, (size_t)count);
    }
}

/* Where a part that starts at `at` must end, if it is to move only so much of the screen. Any
 * escape may scroll or erase all of it, and so may a line that wraps, or a screenful of lines. */
static const uint8_t *end_of_part(const struct vt52 *vt52, const uint8_t *at, const uint8_t *end)
{
    enum { PART_BYTES = 1 << 23, LONGEST_PART = 4096, TAB_WIDTH = 8 };
    struct mode mode = vt52->screen->mode;
    size_t cell_bytes = mode_bytes((struct mode){vt52->cell_width, vt52->font.height, mode.planes});
    size_t most = min_size(PART_BYTES / 4 / cell_bytes, LONGEST_PART);
    end = at + min_size(most, (size_t)(end - at));
    size_t screenfuls = 1 + PART_BYTES / mode_bytes(mode);
    for (int column = 0, lines = 0; at < end && screenfuls; at++) {
        column = *at == '\r' ? 0 : column + (*at == '\t' ? TAB_WIDTH : 1);
        lines += *at >= '\n' && *at <= '\f';
        if (*at == ESC || column >= vt52->columns || lines >= vt52->rows) {
            screenfuls--;
            column = lines = 0;
        }
    }
    return at;
}

static bool start_output(struct call *call)
{
    struct console *console = &call_machine(call)->console;
    const struct request *request = call->request;
    if (!follow_font_field(call))
        return false;
    /* An escape that another client left unfinished must not swallow the start of this one's. */
    if (request->length && *request->data == ESC && console->last_writer != call->session)
        console->vt52.pending_length = 0;
    call->session->paused.is_utf8 =
        request->opcode == OP_PRINT && characters_of(request->data, request->length).utf8;
    return true;
}

static void write_up_to(struct call *call, struct characters *text, const uint8_t *stop)
{
    struct vt52 *vt52 = &call_machine(call)->console.vt52;
    if (call->request->opcode == OP_PRINT) {
        print_text(vt52, text, stop);
    } else {
        vt52_write(vt52, text->at, (size_t)(stop - text->at));
        text->at = stop;
    }
}

/* The progress counts the bytes that are done. */
bool handle_conout(struct call *call)
{
    struct console *console = &call_machine(call)->console;
    const struct request *request = call->request;
    if (!call->progress && !start_output(call))
        return false;
    struct characters text = {request->data + call->progress, request->data + request->length,
                              call->session->paused.is_utf8};
    write_up_to(call, &text, end_of_part(&console->vt52, text.at, text.end));
    /* Between two parts, an unfinished escape would take another client's bytes. */
    while (text.at < text.end && vt52_in_escape(&console->vt52))
        write_up_to(call, &text, text.at + 1);
    call->progress = text.at < text.end ? (size_t)(text.at - request->data) : 0;
    if (request->length)
        console->last_writer = call->session;
    console->blink_start = call_machine(call)->clock;
    return true;
}
