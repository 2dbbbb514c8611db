/* GDOS fonts. The header and the offsets come in either byte order; the form's bytes always read
 * from left to right. */
#include "client/formats/fonts/typeface.h"
#include "protocol/quota.h"
#include "protocol/st/layouts.h"

#include <stdlib.h>
#include <string.h>

struct gdos {
    struct file file;
    bool big_endian;
};

static int word(struct gdos gdos, size_t at)
{
    const uint8_t *bytes = gdos.file.bytes + at;
    return gdos.big_endian ? get16(bytes) : bytes[1] << 8 | bytes[0];
}

static size_t pointer(struct gdos gdos, size_t at)
{
    uint32_t value = get32(gdos.file.bytes + at);
    return gdos.big_endian ? value : __builtin_bswap32(value);
}

/* The flag for the byte order cannot be read without knowing the order, so this decides it. */
static bool makes_sense(struct gdos gdos)
{
    enum { FARTHEST = 1 << 22 };
    size_t offsets = pointer(gdos, FONT_OFFSET_TABLE), form = pointer(gdos, FONT_FORM);
    int height = word(gdos, FONT_FORM_HEIGHT);
    return offsets >= FONT_NEXT && offsets < FARTHEST && form >= FONT_NEXT && form < FARTHEST &&
           form != offsets &&
           word(gdos, FONT_FIRST) <= min_int(word(gdos, FONT_LAST), CHARACTERS - 1) &&
           word(gdos, FONT_FORM_WIDTH) && height && height <= LIMIT_FONT_HEIGHT &&
           word(gdos, FONT_TOP) <= LIMIT_FONT_HEIGHT;
}

bool is_gdos(struct file file)
{
    return file.size >= FONT_NEXT &&
           (makes_sense((struct gdos){file, false}) || makes_sense((struct gdos){file, true}));
}

static struct linea_font read_header(struct gdos gdos)
{
    struct linea_font font = {
        .id = word(gdos, FONT_ID),
        .points = word(gdos, FONT_POINTS),
        .first = word(gdos, FONT_FIRST),
        .last = min_int(word(gdos, FONT_LAST), CHARACTERS - 1),
        .top = word(gdos, FONT_TOP),
        .ascent = word(gdos, FONT_ASCENT),
        .half = word(gdos, FONT_HALF),
        .descent = word(gdos, FONT_DESCENT),
        .bottom = word(gdos, FONT_BOTTOM),
        .left_offset = abs((int16_t)word(gdos, FONT_LEFT_OFFSET)),
        .right_offset = abs((int16_t)word(gdos, FONT_RIGHT_OFFSET)),
        .thicken = word(gdos, FONT_THICKEN),
        .underline = word(gdos, FONT_UNDERLINE),
        .lighten_mask = word(gdos, FONT_LIGHTEN),
        .skew_mask = word(gdos, FONT_SKEW),
        .monospaced = (word(gdos, FONT_FLAGS) & FONT_IS_MONOSPACED) != 0,
        .form_width = word(gdos, FONT_FORM_WIDTH),
        .height = word(gdos, FONT_FORM_HEIGHT),
    };
    memcpy(font.face, gdos.file.bytes + FONT_NAME, sizeof font.face - 1);
    return font;
}

bool gdos_decode(struct file file, struct typeface *typeface, struct problem *problem)
{
    struct gdos gdos = {file, !makes_sense((struct gdos){file, false})};
    struct linea_font *font = &typeface->font;
    *font = read_header(gdos);
    size_t offsets = pointer(gdos, FONT_OFFSET_TABLE), form = pointer(gdos, FONT_FORM);
    size_t count = (size_t)(font->last - font->first) + 2,
           form_size = (size_t)font->form_width * (size_t)font->height;
    if (word(gdos, FONT_FLAGS) & FONT_IS_COMPRESSED)
        return refuse(problem, "this is a compressed PC GEM font, which is not supported; unpack "
                               "it with a font editor");
    if (offsets + 2 * count > file.size || form + form_size > file.size)
        return refuse(problem,
                      "the GDOS font is cut short: it has %zu bytes, and its form ends at %zu",
                      file.size, form + form_size);
    for (size_t i = 0; i < count; i++) {
        int offset = word(gdos, offsets + 2 * i), previous = i ? typeface->offsets[i - 1] : 0;
        bool sound = offset >= previous && offset <= 8 * font->form_width;
        if (!sound && i + 1 < count) /* a font that lacks only the last end loses one character */
            return refuse(problem, "the GDOS font is damaged: character %zu lies outside its form",
                          (size_t)font->first + i);
        typeface->offsets[i] = (uint16_t)(sound ? offset : previous);
    }
    if (!(typeface->form = malloc(form_size)))
        return refuse(problem, "out of memory");
    font->form = memcpy(typeface->form, file.bytes + form, form_size);
    font->offsets = typeface->offsets;
    return true;
}
