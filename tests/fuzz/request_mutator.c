/* Random bytes seldom make a wild pointer that parses, so these mutations know the grammar. */
#include "daemon/machine/session.h"
#include "daemon/machine/system_fonts.h"
#include "protocol/text.h"
#include "tests/fuzz/fuzz.h"

#include <ctype.h>

#define PICK(list, seed) (list)[rand_r(seed) % COUNT_OF(list)]

static int edgy_word(unsigned *seed)
{
    static const int edges[] = {0,   0,   0,   2,   4,   8,    16,   32,    160,   -160,
                                200, 320, 640, 900, 400, 1800, 4096, 16384, 32768, -16};
    return (int16_t)(PICK(edges, seed) + (rand_r(seed) % 2 ? 0 : rand_r(seed) % 3 - 1));
}

static unsigned edgy_address(unsigned *seed)
{
    static const unsigned edges[] = {0,
                                     TABLE_ADDRESS,
                                     SYSTEM_ADDRESS,
                                     SYSTEM_ADDRESS + SYSTEM_SIZE,
                                     ARRAYS_ADDRESS,
                                     ARRAYS_ADDRESS + ARRAYS_SIZE,
                                     LINEA_RAM,
                                     LINEA_RAM + LINEA_RAM_SIZE,
                                     LINEA_LOADED_FONTS,
                                     LINEA_SCREEN,
                                     LINEA_SCREEN + 16000,
                                     LINEA_SCREEN + 32000};
    return PICK(edges, seed) + (unsigned)edgy_word(seed) * (rand_r(seed) % 2 ? 1U : -1U);
}

static void add_field(struct buffer *out, unsigned *seed)
{
    static const enum linea_field form[] = {LINEA_LOGBASE, LINEA_WIDTH, LINEA_PLANES};
    const struct field *field =
        &fields[rand_r(seed) % 4 ? rand_r(seed) % LINEA_FIELD_COUNT : PICK(form, seed)];
    if (field->type == TYPE_LONG)
        buffer_printf(out, " %s=0x%x", field->name, edgy_address(seed));
    else
        buffer_printf(out, " %s=%d", field->name, edgy_word(seed));
}

/* Calls that read blocks, whose every word is drawn anew. In hex, `~` is a small word, `^` any
 * word, `@` an address, `&` the number of planes, and `!` twice that. */
static void add_wild_call(struct buffer *out, unsigned *seed)
{
    static const char *const calls[] = {
        "poke $100000 ^^&^^^^ ^^@!^0002 ^^@!^0002 00000000\nA007 A6=$100000",
        "poke $100000 ^^&^^03030303 ~~@00020000 0000 ~~@!^0002 00000000\nA007 A6=$100000",
        "poke $100000 ^^~^^^^ ^^@^^^ ^^@^^^ @^^^\nA007 A6=$100000",
        ("poke $100000 @^^^^& 000000000000 @^^^^&\n"
         "A00E CONTRL=[0,0,0,0,0,0,0,16,0,16,20] INTIN=[$~,$^,$^] PTSIN=[$^,$^,$^,$^,$^,$^]"),
        "A008 FBASE=$@ FWIDTH=$^ SOURCEX=$^ SOURCEY=$^ DELX=$^ DELY=$^ DESTX=$^ DESTY=$^ STYLE=$~",
        "A008 DELX=$~ DELY=$~ DESTX=$^ DESTY=$^ STYLE=$~ SCALE=$~ DDAINC=$^ WEIGHT=$~ SKEWMASK=$^",
        "poke $100000 ^^^^^\nA00D D0=$^ D1=$^ A0=$100000 A2=$@",
        "poke $100000 ~@0300\nA00C A2=$100000",
        "A006 CONTRL=[0,3] PTSIN=[$^,$^,$^,$^,$^,$^,$^,$^] Y1=$^ PATPTR=$@ PATMSK=$^ MFILL=$~",
        "A00F PTSIN=[$^,$^] INTIN=[$~] LOGBASE=$@ WIDTH=$^ PLANES=$&",
        "copy 0 0 $& 99 $! 3 LOGBASE=$@ WIDTH=$^ PLANES=$&",
        "image $^ $^ 2 rgba ^^^^^^^^ LOGBASE=$@ WIDTH=$^ PLANES=$&",
        "image $~ $~ 3 rgb ^^^^^^^^^ CLIP=1 XMINCL=$~ YMAXCL=$~",
        "image $~ $^ 4 mask ^^^^^^ COLOR=#~7f",
        "line $~ $~ $^ $^ $^ $~ $~ $^ WMODE=2 LNMASK=$^",
        "text $~ $~ \"g\\nWy\" WMODE=$~ STYLE=$~ SCALE=$~ DDAINC=$^ PAPER=#~00",
    };
    static const unsigned depths[] = {1, 2, 4, 8, TRUE_COLOUR};
    unsigned planes = PICK(depths, seed);
    for (const char *at = PICK(calls, seed); *at; at++) {
        int small = rand_r(seed) % 64 - (rand_r(seed) % 4 ? 0 : 64);
        if (*at == '~' || *at == '^')
            buffer_printf(out, "%04x",
                          (uint16_t)(*at == '~' || rand_r(seed) % 2 ? small : edgy_word(seed)));
        else if (*at == '&' || *at == '!')
            buffer_printf(out, "%04x", *at == '&' ? planes : 2 * planes);
        else if (*at == '@')
            buffer_printf(out, "%08x", edgy_address(seed));
        else
            buffer_add8(out, (uint8_t)*at);
    }
    buffer_add8(out, '\n');
}

static size_t line_end(const uint8_t *text, size_t size, size_t from)
{
    const uint8_t *newline = memchr(text + from, '\n', size - from);
    return newline ? (size_t)(newline - text) : size;
}

static void translate(const uint8_t *text, size_t size, struct buffer *out)
{
    struct problem unused;
    hello_add(out);
    for (size_t at = 0, end; at < size; at = end + 1) {
        end = line_end(text, size, at);
        text_to_message((struct slice){(const char *)text + at, end - at}, out, &unused);
    }
}

/* Adds a field to a line, or replaces a number, or a word or long within a block of hex. */
static void edit(const uint8_t *text, size_t size, struct buffer *out, unsigned *seed)
{
    size_t start = (size_t)rand_r(seed) % size, end = start;
    while (start && isxdigit(text[start - 1]))
        start--;
    while (end < size && isxdigit(text[end]))
        end++;
    if (start == end || rand_r(seed) % 3 == 0) {
        start = end = line_end(text, size, end);
        buffer_add(out, text, start);
        add_field(out, seed);
    } else if (end - start > 8) {
        bool is_long = rand_r(seed) % 4 == 0;
        start += (size_t)rand_r(seed) % (end - start - 7) & ~(size_t)3;
        end = start + (is_long ? 8 : 4);
        buffer_add(out, text, start);
        buffer_printf(out, "%0*x", (int)(end - start),
                      is_long ? edgy_address(seed) : (uint16_t)edgy_word(seed));
    } else {
        buffer_add(out, text, start);
        if (start && text[start - 1] == 'x')
            buffer_printf(out, "%x", edgy_address(seed));
        else
            buffer_printf(out, "%d", edgy_word(seed));
    }
    buffer_add(out, text + end, size - end);
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed)
{
    int choice = rand_r(&seed) % 64;
    if (!size || !*data || choice > 48)
        return LLVMFuzzerMutate(data, size, most);
    struct buffer out = {0};
    if (choice > 12) {
        edit(data, size, &out, &seed);
    } else if (choice) {
        buffer_add(&out, data, line_end(data, size, 0));
        buffer_add8(&out, '\n');
        for (int i = 0; i < 2 * choice; i++)
            add_wild_call(&out, &seed);
    } else {
        translate(data, size, &out);
    }
    size = min_size(buffer_length(&out), most);
    if (size)
        memcpy(data, buffer_bytes(&out), size);
    buffer_free(&out);
    return size;
}
