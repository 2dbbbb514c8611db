/* DEGAS, compressed DEGAS and NEOchrome: an ST screen with its palette. */
#include "client/formats/image.h"
#include "client/formats/pictures/degas.h"
#include "protocol/st/planar.h"

#include <ctype.h>
#include <string.h>

enum {
    NEO_NAME = 36,
    NEO_RESERVED = 62,
    NEO_HEADER = 128,
    NEO_CANVAS_MARK = 0xbabe,
};

static bool start(struct image *image, struct mode mode, const uint8_t *palette,
                  struct problem *problem)
{
    if (mode.planes > 1) {
        image_set_st_palette(image, palette, 1 << mode.planes);
    } else { /* the monochrome monitor looks at one bit */
        image->picture.palette[0] = palette[1] & 1 ? 0xffffff : 0;
        image->picture.palette[1] = image->picture.palette[0] ^ 0xffffff;
    }
    return image_allocate(image, mode.width, mode.height, mode.planes, problem);
}

static void set_row(struct image *image, int y, const uint8_t *planar)
{
    struct linea_picture *picture = &image->picture;
    planar_unpack(picture->pixels + y * picture->width, planar, picture->width, picture->planes);
}

static bool decode_plain(struct file file, const char *kind, struct mode mode, size_t palette,
                         size_t header, struct image *image, struct problem *problem)
{
    if (file.size < header + mode_bytes(mode))
        return refuse(problem, "the %s picture is cut short: it has %zu of its %zu bytes", kind,
                      file.size, header + mode_bytes(mode));
    if (!start(image, mode, file.bytes + palette, problem))
        return false;
    for (int y = 0; y < mode.height; y++)
        set_row(image, y, file.bytes + header + y * row_bytes(mode.width, mode.planes));
    return true;
}

/* One small word is a weak mark, so without the right size or name the palette must look like one
 * too. */
static bool has_plausible_palette(struct file file)
{
    int high = 0, any = 0;
    for (size_t at = 2; at + 1 < min_size(file.size, DEGAS_HEADER); at += 2) {
        high |= get16(file.bytes + at) == 0xffff ? 0 : file.bytes[at] & 0xf0;
        any |= get16(file.bytes + at);
    }
    return any && !high;
}

static bool is_all(struct file file, size_t from, size_t to, uint8_t byte)
{
    while (from < to && file.bytes[from] == byte)
        from++;
    return from == to;
}

/* XMODEM and disk tools fill a file up to whole blocks, which can make it NEOchrome's size. */
static bool is_padded_degas(struct file file)
{
    enum { END = DEGAS_HEADER + SCREEN_BYTES + DEGAS_TRAILER, BLOCK = 128, CONTROL_Z = 0x1a };
    if (file.size <= END || file.size % BLOCK || file.size - END > 8 * BLOCK)
        return false;
    return is_all(file, END, file.size, CONTROL_Z) || is_all(file, END, file.size, 0);
}

/* Where NEOchrome's header has only reserved words, DEGAS has the first row. */
static bool has_blank_reserve(struct file file)
{
    return is_all(file, NEO_RESERVED, NEO_HEADER, 0);
}

static enum likeness degas_likeness(struct file file)
{
    if (file.size < 2 || get16(file.bytes) >= ST_MODES)
        return UNLIKE;
    if (file.size == DEGAS_HEADER + SCREEN_BYTES ||
        file.size == DEGAS_HEADER + SCREEN_BYTES + DEGAS_TRAILER)
        return ALL_FITS;
    if (is_padded_degas(file) &&
        (name_has_extension(file.name, "pi?") || has_plausible_palette(file)))
        return ALL_FITS;
    return name_has_extension(file.name, "pi?") || has_plausible_palette(file) ? HEADER_FITS
                                                                               : UNLIKE;
}

static bool decode_degas(struct file file, struct size room, struct image *image,
                         struct problem *problem)
{
    (void)room;
    return decode_plain(file, "DEGAS", st_modes[get16(file.bytes)], 2, DEGAS_HEADER, image,
                        problem);
}

static bool is_canvas(struct file file)
{
    return get16(file.bytes) == NEO_CANVAS_MARK;
}

static struct mode neochrome_mode(struct file file)
{
    return is_canvas(file) ? (struct mode){640, 400, 4} : st_modes[get16(file.bytes + 2)];
}

/* NEOchrome itself writes a file name there: eight characters, a dot, and three more. */
static bool has_neochrome_name(struct file file)
{
    enum { DOT = 8, LENGTH = 12 };
    const uint8_t *name = file.bytes + NEO_NAME;
    for (size_t i = 0; i < LENGTH; i++)
        if (NEO_NAME + i >= file.size || !isprint(name[i]) || (name[i] == '.') != (i == DOT))
            return false;
    return true;
}

static enum likeness neochrome_likeness(struct file file)
{
    if (file.size < 4 ||
        (!is_canvas(file) && (get16(file.bytes) || get16(file.bytes + 2) >= ST_MODES)))
        return UNLIKE;
    if (has_neochrome_name(file))
        return SIGNED;
    if (file.size == NEO_HEADER + mode_bytes(neochrome_mode(file)))
        return has_blank_reserve(file) || !is_padded_degas(file) ? ALL_FITS : HEADER_FITS;
    return name_has_extension(file.name, "neo") ? HEADER_FITS : UNLIKE;
}

static bool decode_neochrome(struct file file, struct size room, struct image *image,
                             struct problem *problem)
{
    (void)room;
    return decode_plain(file, "NEOchrome", neochrome_mode(file), 4, NEO_HEADER, image, problem);
}

/* PackBits. Returns how many bytes it made. */
static size_t unpack_runs(const uint8_t *at, const uint8_t *end, uint8_t out[SCREEN_BYTES])
{
    enum { NOTHING = 128 };
    size_t made = 0;
    while (made < SCREEN_BYTES && end - at >= 2) {
        size_t code = *at++,
               count = min_size(code < NOTHING ? code + 1 : 257 - code, SCREEN_BYTES - made);
        if (code == NOTHING)
            continue;
        if (code > NOTHING) {
            memset(out + made, *at++, count);
        } else {
            count = min_size(count, (size_t)(end - at));
            memcpy(out + made, at, count);
            at += count;
        }
        made += count;
    }
    return made;
}

static enum likeness packed_likeness(struct file file)
{
    return file.size >= 2 && (get16(file.bytes) ^ PACKED_MARK) < ST_MODES ? HEADER_FITS : UNLIKE;
}

static bool decode_packed(struct file file, struct size room, struct image *image,
                          struct problem *problem)
{
    (void)room;
    struct mode mode = st_modes[get16(file.bytes) ^ PACKED_MARK];
    uint8_t planes[SCREEN_BYTES], row[LONGEST_ROW];
    int pitch = row_bytes(mode.width, mode.planes);
    size_t made = file.size > DEGAS_HEADER
                      ? unpack_runs(file.bytes + DEGAS_HEADER, file.bytes + file.size, planes)
                      : 0;
    if (made < SCREEN_BYTES)
        return refuse(problem,
                      "the compressed DEGAS picture is cut short: it ends in row %zu of %d",
                      made / (size_t)pitch + 1, mode.height);
    if (!start(image, mode, file.bytes + 2, problem))
        return false;
    for (int y = 0; y < mode.height; y++) {
        for (int n = 0; n < pitch; n++)
            row[interleaved_place(n, mode)] = planes[y * pitch + n];
        set_row(image, y, row);
    }
    return true;
}

const struct picture_format degas_format = {"pi?", degas_likeness, decode_degas};
const struct picture_format packed_degas_format = {"pc?", packed_likeness, decode_packed};
const struct picture_format neochrome_format = {"neo", neochrome_likeness, decode_neochrome};
