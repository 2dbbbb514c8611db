#include "daemon/machine/fonts.h"

#include "base/buffer.h"
#include "daemon/draw/form.h"
#include "daemon/machine/system_fonts.h"
#include "protocol/st/layouts.h"

#include <ctype.h>
#include <string.h>

enum { WIDEST_FORM = 65536 / 8 };

size_t font_offsets_size(const uint8_t *header)
{
    return 2 * (size_t)(get16(header + FONT_LAST) - get16(header + FONT_FIRST) + 2);
}

size_t font_form_size(const uint8_t *header)
{
    return (size_t)get16(header + FONT_FORM_WIDTH) * get16(header + FONT_FORM_HEIGHT);
}

bool font_check_header(const uint8_t *header, struct problem *problem)
{
    int first = get16(header + FONT_FIRST), last = get16(header + FONT_LAST);
    int pitch = get16(header + FONT_FORM_WIDTH), height = get16(header + FONT_FORM_HEIGHT);
    if (first > last || last > 255)
        return refuse(problem, "the font's characters run from %d to %d, not within 0 to 255",
                      first, last);
    if (height < 1 || height > LIMIT_FONT_HEIGHT || pitch < 1 || pitch > WIDEST_FORM)
        return refuse(problem, "the font's form is %d bytes by %d rows; the limit is %d by %d",
                      pitch, height, WIDEST_FORM, LIMIT_FONT_HEIGHT);
    return true;
}

static size_t packed_size(const uint8_t *header)
{
    return FONT_HEADER_SIZE + font_offsets_size(header) + font_form_size(header);
}

static bool check_offsets(const uint8_t *header, const uint8_t *offsets, struct problem *problem)
{
    for (size_t at = 2; at < font_offsets_size(header); at += 2)
        if (get16(offsets + at) < get16(offsets + at - 2) ||
            get16(offsets + at) > 8 * get16(header + FONT_FORM_WIDTH))
            return refuse(problem, "the font's character %zu lies outside its form",
                          get16(header + FONT_FIRST) + at / 2 - 1);
    return true;
}

static int find_system(struct slice name)
{
    for (int i = 0; i < SYSTEM_FONTS; i++)
        if (slice_is(name, system_font_names[i]))
            return i;
    return -1;
}

static int find_loaded(const struct fonts *fonts, struct slice name)
{
    for (int i = 0; i < fonts->count; i++)
        if (slice_is(name, fonts->loaded[i].name))
            return i;
    return -1;
}

static bool check_name(struct slice name, struct problem *problem)
{
    bool valid = name.length >= 1 && name.length <= LIMIT_FONT_NAME;
    for (size_t i = 0; valid && i < name.length; i++)
        valid = isalnum((uint8_t)name.text[i]) || (name.text[i] && strchr("_.-", name.text[i]));
    if (!valid)
        return refuse(problem,
                      "a font's name is 1 to %d letters, digits, '_', '.' and '-', not %.*s",
                      LIMIT_FONT_NAME, SLICE(name));
    if (find_system(name) >= 0)
        return refuse(problem, "%.*s is a system font; choose another name", SLICE(name));
    return true;
}

/* A font other than `replaced` that has any of those bytes, or NULL. */
static const struct loaded_font *font_in_the_way(const struct fonts *fonts, int replaced,
                                                 uint32_t offset, uint32_t size)
{
    for (int i = 0; i < fonts->count; i++) {
        const struct loaded_font *font = &fonts->loaded[i];
        if (i != replaced && font->offset < offset + size && offset < font->offset + font->size)
            return font;
    }
    return NULL;
}

/* The lowest gap that is large enough, counting font `replaced` as gone. */
static bool find_room(const struct fonts *fonts, int replaced, uint32_t size, uint32_t *offset)
{
    const struct loaded_font *other;
    *offset = 0;
    while ((other = font_in_the_way(fonts, replaced, *offset, size)))
        *offset = (other->offset + other->size + 1) & ~1U;
    return *offset + size <= LINEA_LOADED_FONTS_SIZE;
}

static void relink(struct fonts *fonts)
{
    for (int i = 0; i < fonts->count; i++) {
        uint32_t next = i + 1 < fonts->count ? LINEA_LOADED_FONTS + fonts->loaded[i + 1].offset : 0;
        put32(fonts->memory + fonts->loaded[i].offset + FONT_NEXT, next);
    }
    fonts->revision++;
}

/* The parts may be those of a loaded font, even of the one that is being replaced. */
static uint8_t *pack(uint8_t *to, struct font_parts parts)
{
    uint8_t front[FONT_HEADER_SIZE + LARGEST_OFFSET_TABLE];
    size_t offsets_size = font_offsets_size(parts.header);
    memcpy(front, parts.header, FONT_HEADER_SIZE);
    memcpy(front + FONT_HEADER_SIZE, parts.offsets, offsets_size);
    memmove(to + FONT_HEADER_SIZE + offsets_size, parts.form, font_form_size(front));
    return memcpy(to, front, FONT_HEADER_SIZE + offsets_size);
}

bool fonts_install(struct fonts *fonts, struct slice name, struct font_parts parts,
                   struct problem *problem)
{
    size_t size = packed_size(parts.header);
    if (!check_name(name, problem) || !check_offsets(parts.header, parts.offsets, problem))
        return false;
    int place = find_loaded(fonts, name);
    uint32_t offset;
    if (place < 0 && fonts->count == LIMIT_FONTS)
        return refuse(problem, "%d fonts are loaded, which is the limit; dropfont NAME frees one",
                      LIMIT_FONTS);
    if (!find_room(fonts, place, (uint32_t)size, &offset))
        return refuse(problem,
                      "no room for %zu more bytes in the %d MiB for fonts; dropfont NAME "
                      "frees some",
                      size, LINEA_LOADED_FONTS_SIZE >> 20);
    if (!fonts->memory && !(fonts->memory = form_memory_new(LINEA_LOADED_FONTS_SIZE)))
        return refuse(problem, "out of memory");

    struct loaded_font *font = &fonts->loaded[place < 0 ? fonts->count++ : place];
    *font = (struct loaded_font){.offset = offset, .size = (uint32_t)size};
    memcpy(font->name, name.text, name.length);
    uint8_t *header = pack(fonts->memory + offset, parts);
    uint32_t offsets = LINEA_LOADED_FONTS + offset + FONT_HEADER_SIZE;
    put16(header + FONT_FLAGS,
          (get16(header + FONT_FLAGS) & FONT_IS_MONOSPACED) | FONT_IS_BIG_ENDIAN);
    put32(header + FONT_HORIZONTAL_TABLE, 0);
    put32(header + FONT_OFFSET_TABLE, offsets);
    put32(header + FONT_FORM, offsets + (uint32_t)font_offsets_size(header));
    relink(fonts);
    return true;
}

bool fonts_install_packed(struct fonts *fonts, struct slice name, const uint8_t *packed,
                          size_t size, struct problem *problem)
{
    if (size < FONT_HEADER_SIZE)
        return refuse(problem, "the font is shorter than a header");
    if (!font_check_header(packed, problem))
        return false;
    if (size != packed_size(packed))
        return refuse(problem, "the font's size is not what its header says");
    const uint8_t *offsets = packed + FONT_HEADER_SIZE;
    struct font_parts parts = {packed, offsets, offsets + font_offsets_size(packed)};
    return fonts_install(fonts, name, parts, problem);
}

bool fonts_remove(struct fonts *fonts, struct slice name, struct problem *problem)
{
    int place = find_loaded(fonts, name);
    if (find_system(name) >= 0)
        return refuse(problem, "%.*s is a system font, and stays", SLICE(name));
    if (place < 0)
        return fonts_refuse_unknown(fonts, name, problem);
    fonts->count--;
    memmove(&fonts->loaded[place], &fonts->loaded[place + 1],
            (size_t)(fonts->count - place) * sizeof *fonts->loaded);
    relink(fonts);
    return true;
}

void fonts_free(struct fonts *fonts)
{
    form_memory_free(fonts->memory);
    fonts->memory = NULL;
    fonts->count = 0;
}

uint32_t fonts_find(const struct fonts *fonts, struct slice name)
{
    int system = find_system(name), loaded = find_loaded(fonts, name);
    if (system >= 0)
        return system_font_address(system);
    return loaded >= 0 ? LINEA_LOADED_FONTS + fonts->loaded[loaded].offset : 0;
}

bool fonts_refuse_unknown(const struct fonts *fonts, struct slice name, struct problem *problem)
{
    struct buffer known = {0};
    for (int i = 0; i < fonts->count; i++)
        buffer_printf(&known, ", %s", fonts->loaded[i].name);
    problem_set(problem,
                "unknown font %.*s; `linea font FILE NAME` loads one, and there are 6x6, "
                "8x8, 8x16%s",
                SLICE(name), buffer_string(&known));
    buffer_free(&known);
    return false;
}

const char *fonts_name_at(const struct fonts *fonts, uint32_t address)
{
    for (int i = 0; i < SYSTEM_FONTS; i++)
        if (address == system_font_address(i))
            return system_font_names[i];
    for (int i = 0; i < fonts->count; i++)
        if (address == LINEA_LOADED_FONTS + fonts->loaded[i].offset)
            return fonts->loaded[i].name;
    return NULL;
}

uint8_t *fonts_bytes(const struct fonts *fonts, uint32_t address)
{
    return address < LINEA_LOADED_FONTS ? system_memory() + (address - SYSTEM_ADDRESS)
                                        : fonts->memory + (address - LINEA_LOADED_FONTS);
}
