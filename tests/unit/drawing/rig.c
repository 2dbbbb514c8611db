#include "tests/unit/drawing/rig.h"

#include "protocol/st/layouts.h"
#include "protocol/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { SCREEN_ROOM = TRUE_COLOUR_BYTES * WIDEST * TALLEST };

static struct machine machine;
static struct call call;
static struct buffer line, assignments;
static int values[LINEA_FIELD_COUNT];
static bool is_known[LINEA_FIELD_COUNT];
static uint8_t ram[MIRRORED_RAM], screen[SCREEN_ROOM], screen_before[SCREEN_ROOM];

static void run_line(void)
{
    static struct request decoded;
    struct buffer message = {0};
    call.request = &decoded;
    bool done = text_to_message(slice_of(buffer_string(&line)), &message, &call.problem) &&
                request_decode(buffer_bytes(&message) + LENGTH_SIZE,
                               buffer_length(&message) - LENGTH_SIZE, &decoded, &call.problem);
    do
        done = done && call_run(&call, machine_handler(decoded.opcode));
    while (done && call.progress);
    if (!done)
        fail("%s\nwas refused: %s", buffer_string(&line), call.problem.text);
    buffer_free(&message);
}

/* In true colour the first byte of each pixel is 0. */
static void randomize_pixels(uint8_t *bytes, size_t length)
{
    randomize(bytes, length);
    for (size_t i = 0; is_true_colour() && i < length; i += TRUE_COLOUR_BYTES)
        bytes[i] = 0;
}

void rig_open(void)
{
    struct mode mode;
    mode.planes = one_in(4) ? TRUE_COLOUR : 1 << between(0, 3);
    mode.width = between(16, one_in(6) ? WIDEST : 200);
    mode.height = between(16, TALLEST);
    if (!machine_init(&machine, mode, &call.problem) || !(call.session = session_new(&machine)))
        fail("no machine: %s", call.problem.text);
    buffer_printf(&line, "poke %d 00", LINEA_RAM); /* RAM appears when it is first used */
    run_line();
    randomize(ram, sizeof ram);
    randomize_pixels(ram, FORMS_SIZE);
    for (int i = 0; i < PALETTE_SIZE; i++)
        machine.screen.palette[i] = (uint32_t)between(0, ALL_RGB);
    memcpy(call.session->ram, ram, sizeof ram);
    randomize_pixels(screen, mode_bytes(mode));
    store_screen();
    memset(is_known, 0, sizeof is_known);
}

void rig_close(void)
{
    session_free(call.session);
    machine_free(&machine);
    buffer_free(&call.answer);
    buffer_free(&line);
    buffer_free(&assignments);
}

struct machine *rig_machine(void)
{
    return &machine;
}

bool is_true_colour(void)
{
    return machine.screen.mode.planes == TRUE_COLOUR;
}

void expect(enum linea_field field, int value)
{
    values[field] = fields[field].type == TYPE_WORD ? (int16_t)value : value;
    is_known[field] = field != LINEA_COLOR; /* which is made of other fields */
}

void expect_screen(const uint8_t *bytes)
{
    memcpy(screen, bytes, mode_bytes(machine.screen.mode));
}

void set(enum linea_field field, int value)
{
    expect(field, value);
    buffer_printf(&assignments, " %s=%d", fields[field].name, value);
}

int get(enum linea_field field)
{
    return values[field];
}

static uint8_t *byte_at(uint32_t address)
{
    if (address - LINEA_RAM < sizeof ram)
        return ram + (address - LINEA_RAM);
    if (address - LINEA_SCREEN >= mode_bytes(machine.screen.mode))
        fail("the reference has no memory at 0x%x", address);
    return screen + (address - LINEA_SCREEN);
}

void store(uint32_t address, const int *words, size_t count)
{
    for (size_t i = 0; i < count; i++, address += 2) {
        put16(byte_at(address), (uint32_t)words[i]);
        put16(call.session->ram + (address - LINEA_RAM), (uint32_t)words[i]);
    }
}

void store_long(uint32_t address, uint32_t value)
{
    STORE(address, (int)(value >> 16), (int)value);
}

void store_screen(void)
{
    memcpy(machine.screen.form.base, screen, mode_bytes(machine.screen.mode));
}

int word(uint32_t address)
{
    return word_at(byte_at(address), 0);
}

int get_bit(uint32_t address, int x)
{
    return *byte_at(address + (x >> 3 & 1)) >> (7 - (x & 7)) & 1;
}

void put_bit(uint32_t address, int x, int value)
{
    uint8_t *byte = byte_at(address + (x >> 3 & 1)), mask = 0x80 >> (x & 7);
    *byte = value ? *byte | mask : *byte & ~mask;
}

int get_colour(uint32_t address)
{
    return (int)get32(byte_at(address));
}

void put_colour(uint32_t address, int rgb)
{
    put32(byte_at(address), (uint32_t)rgb & ALL_RGB);
}

static bool is_damaged(struct point at)
{
    for (int i = 0; i < machine.damage.count; i++)
        if (box_has(machine.damage.boxes[i], at.x, at.y))
            return true;
    return false;
}

static void check_screen_byte(int offset)
{
    const struct form *form = &machine.screen.form;
    int column = offset % (int)form->pitch, group = 2 * form->planes;
    struct point at = {column / group * 16 + column % 2 * 8, offset / (int)form->pitch};
    if (is_true_colour())
        at.x = column / TRUE_COLOUR_BYTES;
    for (int mask = 0x80; mask; mask >>= 1, at.x += !is_true_colour()) {
        const char *fault = NULL;
        if ((form->base[offset] ^ screen[offset]) & mask)
            fault = "differs from the reference";
        else if ((screen_before[offset] ^ screen[offset]) & mask &&
                 at.x < machine.screen.mode.width && !is_damaged(at))
            fault = "changed outside the damage";
        if (fault)
            fail("in %dx%dx%d, pixel %d,%d of plane %d %s after\n%s", machine.screen.mode.width,
                 machine.screen.mode.height, form->planes, at.x, at.y, column % group / 2, fault,
                 buffer_string(&line));
    }
}

static void run_and_check(void)
{
    size_t size = mode_bytes(machine.screen.mode);
    const uint8_t *drawn = machine.screen.form.base;
    buffer_add_text(&line, buffer_string(&assignments));
    buffer_truncate(&assignments, 0);
    memcpy(screen_before, drawn, size);
    machine.damage.count = 0;
    run_line();
    for (size_t i = 0; i < size; i++)
        if (drawn[i] != screen[i] || drawn[i] != screen_before[i])
            check_screen_byte((int)i);
    if (memcmp(call.session->ram, ram, sizeof ram) != 0)
        for (size_t i = 0; i < sizeof ram; i++)
            if (call.session->ram[i] != ram[i])
                fail("byte 0x%zx is %02x, not %02x, after\n%s", LINEA_RAM + i, call.session->ram[i],
                     ram[i], buffer_string(&line));
    for (int field = 0; field < LINEA_FIELD_COUNT; field++)
        if (is_known[field] && session_word(call.session, field) != values[field])
            fail("%s is %d, not %d, after\n%s", fields[field].name,
                 session_word(call.session, field), values[field], buffer_string(&line));
}

void request(const char *format, ...)
{
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    buffer_truncate(&line, 0);
    buffer_add_text(&line, text);
    run_and_check();
}

void request_with_bytes(const char *start, const uint8_t *bytes, size_t length)
{
    buffer_truncate(&line, 0);
    buffer_add_text(&line, start);
    for (size_t i = 0; i < length; i++)
        buffer_printf(&line, "%02x", bytes[i]);
    run_and_check();
}

void request_with_points(const char *name, const struct point *points, int count)
{
    buffer_truncate(&line, 0);
    buffer_add_text(&line, name);
    for (int i = 0; i < count; i++)
        buffer_printf(&line, " %d %d", points[i].x, points[i].y);
    run_and_check();
}
