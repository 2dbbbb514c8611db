/* DEGAS, compressed DEGAS and NEOchrome: an ST screen with its palette. */
#include "client/formats/pictures/degas.h"
#include "client/formats/pictures/readers.h"
#include "protocol/st/planar.h"

#include <ctype.h>
#include <string.h>

enum {
    LARGEST_BLOCK = 1024, /* to which a file may be padded */
    DEGAS_PALETTE = 2,
    NEO_PALETTE = 4,
    NEO_NAME = 36,
    NEO_RESERVED = 62,
    NEO_HEADER = 128,
    NEO_CANVAS_MARK = 0xbabe,
};

/* One word with an STE bit makes them all the STE's, so that its shades stay evenly spaced. */
void image_set_st_palette(struct image *image, const uint8_t *words, int count)
{
    enum { UNUSED = 0xffff };
    bool ste = false;
    for (int i = 0; i < count; i++)
        ste |= (get16(words + 2 * i) & STE_BITS) && get16(words + 2 * i) != UNUSED;
    for (int i = 0; i < count; i++)
        image->picture.palette[i] = colour_from_st(get16(words + 2 * i), ste);
}

static bool start(struct image *image, struct mode mode, const uint8_t *palette,
                  struct problem *problem)
{
    if (mode.planes > 1) {
        image_set_st_palette(image, palette, colours_in(mode.planes));
    } else { /* the monochrome monitor looks at one bit */
        image->picture.palette[0] = palette[1] & 1 ? 0xffffff : 0;
        image->picture.palette[1] = image->picture.palette[0] ^ 0xffffff;
    }
    image->pixel_art = true;
    image->tall_pixels = mode_pixel_height(mode) > 1;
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

/* How many different colours the 16 words from `start` are; 0 if they are no palette. */
static int count_colours(struct file file, size_t start)
{
    enum { UNUSED = 0xffff, COLOUR_BITS = 0xfff };
    size_t end = min_size(file.size, start + 2 * PALETTE_WORDS);
    int count = 0, any = 0;
    for (size_t at = start; at + 1 < end; at += 2) {
        uint16_t word = get16(file.bytes + at);
        if (word > COLOUR_BITS && word != UNUSED)
            return 0;
        size_t first = start;
        while (get16(file.bytes + first) != word)
            first += 2;
        count += first == at;
        any |= word;
    }
    return any ? count : 0;
}

/* A screen with no header can start like a palette of a few colours, but hardly of more. */
static bool has_rich_palette(struct file file, size_t start)
{
    enum { FEW_COLOURS = 4 };
    return count_colours(file, start) > FEW_COLOURS;
}

/* Likelier than a picture that was cut at just this size, whatever the name says. */
static bool is_bare_screen(struct file file, size_t palette)
{
    return file.size == SCREEN_BYTES && get16(file.bytes) == 0 && !has_rich_palette(file, palette);
}

/* The screen alone, and the screen with the palettes or padding of other programs after it. */
bool has_size_of_headerless_screen(struct file file)
{
    enum { ONE_PALETTE = 2 * PALETTE_WORDS, ART_DIRECTOR = 32512, WHOLE_PAGE = 32768 };
    return file.size == SCREEN_BYTES || file.size == SCREEN_BYTES + ONE_PALETTE ||
           file.size == ART_DIRECTOR || file.size == WHOLE_PAGE;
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
    if (file.size <= END || file.size % BLOCK || file.size - END > LARGEST_BLOCK)
        return false;
    return is_all(file, END, file.size, CONTROL_Z) || is_all(file, END, file.size, 0);
}

/* Where NEOchrome's header has only reserved words, DEGAS has the first row. */
static bool has_blank_reserve(struct file file)
{
    return is_all(file, NEO_RESERVED, NEO_HEADER, 0);
}

/* Some programs keep more rows than the screen shows. */
static bool has_extra_rows(struct file file)
{
    return file.size > DEGAS_HEADER + SCREEN_BYTES && (file.size - DEGAS_HEADER) % LONGEST_ROW == 0;
}

/* One small word is a weak mark, so the size and the palette must bear it out. */
static enum likeness degas_likeness(struct file file)
{
    if (file.size < 2 || get16(file.bytes) >= ST_MODES || is_bare_screen(file, DEGAS_PALETTE))
        return UNLIKE;
    if (file.size == DEGAS_HEADER + SCREEN_BYTES ||
        file.size == DEGAS_HEADER + SCREEN_BYTES + DEGAS_TRAILER)
        return CERTAIN;
    bool has_palette = count_colours(file, DEGAS_PALETTE) > 0;
    bool named = name_has_extension(file.name, degas_format.extension);
    if (has_size_of_headerless_screen(file)) {
        if (is_padded_degas(file) && has_rich_palette(file, DEGAS_PALETTE))
            return PLAUSIBLE;
        return has_palette ? POSSIBLE : UNLIKE;
    }
    if ((is_padded_degas(file) || has_extra_rows(file)) && (has_palette || named))
        return CERTAIN;
    bool would_show = file.size > DEGAS_HEADER + SCREEN_BYTES;
    return (would_show ? has_rich_palette(file, DEGAS_PALETTE) : has_palette) ? PLAUSIBLE
                                                                              : POSSIBLE;
}

static bool decode_degas(struct file file, struct room room, struct image *image,
                         struct problem *problem)
{
    (void)room;
    return decode_plain(file, "DEGAS", st_modes[get16(file.bytes)], DEGAS_PALETTE, DEGAS_HEADER,
                        image, problem);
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
    if (is_bare_screen(file, NEO_PALETTE))
        return UNLIKE;
    if (file.size == NEO_HEADER + mode_bytes(neochrome_mode(file)))
        return has_blank_reserve(file) || !is_padded_degas(file) ? CERTAIN : PLAUSIBLE;
    return has_size_of_headerless_screen(file) && !count_colours(file, NEO_PALETTE) ? UNLIKE
                                                                                    : POSSIBLE;
}

static bool decode_neochrome(struct file file, struct room room, struct image *image,
                             struct problem *problem)
{
    (void)room;
    return decode_plain(file, "NEOchrome", neochrome_mode(file), NEO_PALETTE, NEO_HEADER, image,
                        problem);
}

/* PackBits. Returns how many bytes it made, and tells how many of the file's were left over. */
static size_t unpack_runs(struct file file, uint8_t out[SCREEN_BYTES], size_t *left_over)
{
    enum { NOTHING = 128 };
    const uint8_t *at = file.bytes + min_size(DEGAS_HEADER, file.size);
    const uint8_t *end = file.bytes + file.size;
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
    *left_over = (size_t)(end - at);
    return made;
}

static enum likeness packed_likeness(struct file file)
{
    if (file.size < 2 || (get16(file.bytes) ^ PACKED_MARK) >= ST_MODES)
        return UNLIKE;
    uint8_t planes[SCREEN_BYTES];
    size_t left_over;
    bool whole = unpack_runs(file, planes, &left_over) == SCREEN_BYTES;
    bool has_palette = count_colours(file, DEGAS_PALETTE) > 0;
    if (whole && (left_over == 0 || left_over == DEGAS_TRAILER))
        return CERTAIN;
    if (has_size_of_headerless_screen(file))
        return has_palette ? POSSIBLE : UNLIKE;
    if (whole && has_palette && left_over <= DEGAS_TRAILER + LARGEST_BLOCK)
        return CERTAIN;
    return (whole ? has_rich_palette(file, DEGAS_PALETTE) : has_palette) ? PLAUSIBLE : POSSIBLE;
}

static bool decode_packed(struct file file, struct room room, struct image *image,
                          struct problem *problem)
{
    (void)room;
    struct mode mode = st_modes[get16(file.bytes) ^ PACKED_MARK];
    uint8_t planes[SCREEN_BYTES], row[LONGEST_ROW];
    int pitch = row_bytes(mode.width, mode.planes);
    size_t left_over, made = unpack_runs(file, planes, &left_over);
    if (made < SCREEN_BYTES)
        return refuse(problem,
                      "the compressed DEGAS picture is cut short: it ends in row %zu of %d",
                      made / (size_t)pitch + 1, mode.height);
    if (!start(image, mode, file.bytes + DEGAS_PALETTE, problem))
        return false;
    for (int y = 0; y < mode.height; y++) {
        for (int n = 0; n < pitch; n++)
            row[interleaved_place(n, mode)] = planes[y * pitch + n];
        set_row(image, y, row);
    }
    return true;
}

const struct picture_format degas_format = {"pi[123]", degas_likeness, decode_degas};
const struct picture_format packed_degas_format = {"pc[123]", packed_likeness, decode_packed};
const struct picture_format neochrome_format = {"neo", neochrome_likeness, decode_neochrome};
