#include "daemon/requests/variables.h"

#include "daemon/machine/table.h"
#include "daemon/requests/colours.h"
#include "daemon/requests/memory.h"

#include <string.h>

/* In the undo log, this follows the bytes that were overwritten. */
struct overwritten {
    uint8_t *place;
    uint32_t address;
    size_t length;
};

void transaction_begin(struct transaction *transaction, struct call *call)
{
    transaction->call = call;
    /* In halves, since GCC copies more than 256 bytes with an instruction that is slow to start. */
    enum { HALF = sizeof(struct variables) / 2 };
    char *saved = (char *)&transaction->own;
    const char *own = (const char *)&call->session->own;
    memcpy(saved, own, HALF);
    memcpy(saved + HALF, own + HALF, HALF);
    transaction->shared_saved = false;
}

static void undo_writes(struct session *session)
{
    const struct buffer *log = &session->undo;
    for (size_t end = buffer_length(log); end;) {
        struct overwritten entry;
        memcpy(&entry, buffer_bytes(log) + end - sizeof entry, sizeof entry);
        end -= sizeof entry + entry.length;
        memcpy(entry.place, buffer_bytes(log) + end, entry.length);
        memory_written(session->machine, entry.address, (struct extent){0, (int64_t)entry.length});
    }
}

bool transaction_end(struct transaction *transaction, bool keep)
{
    struct session *session = transaction->call->session;
    if (keep && transaction->call->progress) {
        session->paused.has_set_fields = true;
        session->paused.before = transaction->own;
        return true;
    }
    if (!keep) {
        session->own = transaction->own;
        undo_writes(session);
        if (transaction->shared_saved) {
            session->machine->pointer = transaction->pointer;
            session->machine->console = transaction->console;
        }
    }
    buffer_truncate(&session->undo, 0);
    buffer_trim(&session->undo);
    return keep;
}

void transaction_undo_paused(struct session *session)
{
    const struct paused *paused = &session->paused;
    const struct machine *machine = session->machine;
    /* The old values may speak of a screen or a font that has gone. */
    if (!paused->has_set_fields || paused->boots != machine->boots ||
        paused->fonts_revision != machine->fonts.revision)
        return;
    session->own = paused->before;
    undo_writes(session);
}

static bool write_undoably(struct call *call, uint32_t address, const uint8_t *bytes, size_t length,
                           const char *what)
{
    struct overwritten entry = {memory_at(call, address, length, WRITING, what), address, length};
    if (!entry.place)
        return false;
    uint8_t *record = buffer_extend(&call->session->undo, length + sizeof entry);
    if (!record)
        return refuse_call(call, "out of memory");
    memcpy(record, entry.place, length);
    memcpy(record + length, &entry, sizeof entry);
    memcpy(entry.place, bytes, length);
    if (address >= LINEA_SCREEN)
        memory_written(call_machine(call), address, (struct extent){0, (int64_t)length});
    return true;
}

static bool assign_font(struct call *call, struct slice name)
{
    const struct fonts *fonts = &call_machine(call)->fonts;
    uint32_t address = fonts_find(fonts, name);
    if (!address)
        return fonts_refuse_unknown(fonts, name, &call->problem);
    session_use_font(call->session, address);
    return true;
}

/* `bytes` is the value as the table holds it. */
static void assign_shared(struct transaction *transaction, enum linea_field field,
                          const uint8_t *bytes)
{
    struct machine *machine = call_machine(transaction->call);
    struct pointer *pointer = &machine->pointer;
    struct vt52 *vt52 = &machine->console.vt52;
    if (!transaction->shared_saved) {
        transaction->shared_saved = true;
        transaction->pointer = *pointer;
        transaction->console = machine->console;
    }
    machine->has_news = true;
    int value = element_value(&fields[field], bytes);
    switch (field) {
    case LINEA_GCURX:
        pointer_move(pointer, &machine->screen, value, pointer->y);
        break;
    case LINEA_GCURY:
        pointer_move(pointer, &machine->screen, pointer->x, value);
        break;
    case LINEA_M_HID_CT:
        pointer_set_hide_count(pointer, &machine->screen, value);
        break;
    case LINEA_MOUSE_FLAG:
        pointer->held_still = (uint8_t)value;
        pointer_move(pointer, &machine->screen, pointer->x, pointer->y);
        break;
    case LINEA_V_COL_BG:
        vt52->bg = value;
        vt52->exact_bg = 0;
        break;
    case LINEA_V_COL_FG:
        vt52->fg = value;
        vt52->exact_fg = 0;
        break;
    case LINEA_V_CUR_XY:
        vt52_move(vt52, value, word_at(bytes, 1));
        break;
    case LINEA_V_PERIOD:
        machine->console.period = (uint8_t)value;
        break;
    default:
        memcpy(pointer_field(pointer, field), bytes, field_size(&fields[field]));
    }
}

static void assign_own(struct variables *own, enum linea_field id, int32_t number)
{
    own->values[slot_of[id == LINEA_BYTES_LIN ? LINEA_WIDTH : id]] = number;
    if (id >= LINEA_COLBIT0 && id <= LINEA_COLBIT3)
        own->exact[OWN_INK] = 0;
    else if (id == LINEA_TEXTFG || id == LINEA_TEXTBG)
        own->exact[id == LINEA_TEXTFG ? OWN_TEXT : OWN_TEXT_BACKGROUND] = 0;
}

static bool assign_number(struct transaction *transaction, enum linea_field id, int32_t number)
{
    const struct field *field = &fields[id];
    struct call *call = transaction->call;
    bool is_word = field->type == TYPE_WORD, plainly_fits = is_word && number == (int16_t)number;
    if (!plainly_fits && !field_check_fit(field, number, &call->problem))
        return false;
    if (field->access == ACCESS_OWN) {
        assign_own(&call->session->own, id, is_word ? (int16_t)number : number);
    } else {
        uint8_t bytes[4] = {(uint8_t)(is_word ? number >> 8 : number), (uint8_t)number};
        assign_shared(transaction, id, bytes);
    }
    return true;
}

static void assign_inks(struct call *call, struct colour colour)
{
    struct session *session = call->session;
    struct variables *own = &session->own;
    session_set_ink(session, colour.index);
    session_set_word(session, LINEA_TEXTFG, colour.index);
    own->exact[OWN_INK] = own->exact[OWN_TEXT] = own->exact[OWN_FILL] = colour.exact;
    own->fill_index = colour.index;

    /* A bad CUR_WORK is for $A00F to refuse; it need not stop other drawing. */
    uint8_t word[2];
    put16(word, (uint32_t)colour.index);
    write_undoably(call, call_address(call, LINEA_CUR_WORK) + WORK_FILL_COLOUR, word, sizeof word,
                   "CUR_WORK");
}

static bool assign_colour(struct transaction *transaction, const struct assignment *assignment)
{
    struct call *call = transaction->call;
    struct variables *own = &call->session->own;
    struct vt52 *vt52 = &call_machine(call)->console.vt52;
    enum linea_field id = assignment->field;
    struct colour colour;
    if (!colour_assigned(call, assignment, &colour))
        return false;
    if (id == LINEA_COLOR) {
        assign_inks(call, colour);
        return true;
    }
    assign_number(transaction, id, colour.index);
    if (id == LINEA_PAPER) {
        assign_own(own, LINEA_TEXTBG, colour.index == NO_PAPER ? 0 : colour.index);
        own->exact[OWN_PAPER] = own->exact[OWN_TEXT_BACKGROUND] = colour.exact;
    } else if (id == LINEA_TEXTFG || id == LINEA_TEXTBG) {
        own->exact[id == LINEA_TEXTFG ? OWN_TEXT : OWN_TEXT_BACKGROUND] = colour.exact;
    } else if (id == LINEA_V_COL_FG) {
        vt52->exact_fg = colour.exact;
    } else if (id == LINEA_V_COL_BG) {
        vt52->exact_bg = colour.exact;
    }
    return true;
}

static bool assign_array(struct transaction *transaction, const struct assignment *assignment)
{
    const struct field *field = &fields[assignment->field];
    struct call *call = transaction->call;
    size_t length = (size_t)assignment->number;
    if (field->type == TYPE_LONG)
        return write_undoably(call, call_address(call, assignment->field), assignment->bytes,
                              length, field->name);
    if (field->elements == 1)
        return refuse_call(call, "%s takes one value, not an array", field->name);
    if (length != field_size(field))
        return refuse_call(call, "%s takes %d words, not %zu", field->name, field->elements,
                           length / 2);
    assign_shared(transaction, assignment->field, assignment->bytes);
    return true;
}

static bool refuse_read_only(struct call *call, enum linea_field field)
{
    bool is_vector = field >= LINEA_USER_TIM && field <= LINEA_USER_MOT;
    return refuse_call(call, "%s is read-only%s", fields[field].name,
                       is_vector ? "; routines cannot cross a socket, so use watch" : "");
}

bool variable_assign(struct transaction *transaction, const struct assignment *assignment)
{
    enum linea_field id = assignment->field;
    const struct field *field = &fields[id];
    struct call *call = transaction->call;
    if (field->access == ACCESS_NOBODY)
        return refuse_read_only(call, id);
    if (assignment->kind == VALUE_ARRAY)
        return assign_array(transaction, assignment);
    /* TOS's own colour fields take any word as a number, as they do there. */
    if (id == LINEA_COLOR || id == LINEA_PAPER ||
        (assignment->kind == VALUE_NAME && field_is_colour(id)))
        return assign_colour(transaction, assignment);
    if ((id == LINEA_FONT) != (assignment->kind == VALUE_NAME))
        return refuse_call(call, "%s takes a %s", field->name,
                           id == LINEA_FONT ? "name" : "number");
    if (id == LINEA_FONT)
        return assign_font(call, assigned_name(assignment));
    if (field->elements > 1)
        return refuse_call(call, "%s takes an array of %d words, as in [1,2]", field->name,
                           field->elements);
    return assign_number(transaction, id, assignment->number);
}

static int field_covering(int offset)
{
    for (int id = 0; id < LINEA_FIELD_COUNT; id++)
        if (offset >= fields[id].offset &&
            offset < fields[id].offset + (int)field_size(&fields[id]))
            return id;
    return -1;
}

bool variables_poke(struct call *call, uint32_t address, const uint8_t *bytes, size_t length)
{
    uint8_t *place = memory_at(call, address, length, READING, "poke");
    if (!place)
        return false;
    int first = (int)address - TABLE_ADDRESS, end = first + (int)length;
    for (int offset = first; offset < end; offset++) {
        int id = field_covering(offset);
        if (id < 0)
            return refuse_call(call, "offset %d of the variable table is reserved", offset);
        if (fields[id].access == ACCESS_NOBODY)
            return refuse_read_only(call, id);
    }
    memcpy(place, bytes, length); /* into the image, which completes a variable covered in part */
    struct transaction unused;    /* nothing below can be refused */
    transaction_begin(&unused, call);
    for (int offset = first; offset < end;) {
        int id = field_covering(offset);
        const uint8_t *value = place + (fields[id].offset - first);
        if (fields[id].access == ACCESS_OWN)
            assign_number(&unused, id, element_value(&fields[id], value));
        else
            assign_shared(&unused, id, value);
        offset = fields[id].offset + (int)field_size(&fields[id]);
    }
    return true;
}
