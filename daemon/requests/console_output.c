/* The requests `conout` and `print`. */
#include "daemon/machine/glyph_lookup.h"
#include "daemon/requests/handlers.h"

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

/* For `print`, the progress also remembers whether the text was found to be UTF-8. */
bool handle_conout(struct call *call)
{
    enum { BATCH_BYTES = 1 << 26 }; /* any byte may scroll the whole screen */
    struct machine *machine = call_machine(call);
    const struct request *request = call->request;
    if (!call->progress && !follow_font_field(call))
        return false;
    struct characters text = {request->data + call->progress / 2, request->data + request->length,
                              call->progress & 1};
    size_t batch = min_size(16 + BATCH_BYTES / mode_bytes(machine->screen.mode), 4096);
    const uint8_t *stop = text.at + min_size(batch, (size_t)(text.end - text.at));
    if (request->opcode == OP_CONOUT) {
        vt52_write(&machine->console.vt52, text.at, (size_t)(stop - text.at));
        text.at = stop;
    } else {
        if (!call->progress)
            text = characters_of(request->data, request->length);
        print_text(&machine->console.vt52, &text, stop);
    }
    call->progress = text.at < text.end ? 2 * (size_t)(text.at - request->data) + text.utf8 : 0;
    machine->console.blink_start = machine->clock;
    return true;
}
