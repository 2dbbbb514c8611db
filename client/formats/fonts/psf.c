/* The Linux console's fonts, PSF 1 and 2. */
#include "base/unicode.h"
#include "client/formats/fonts/typeface.h"
#include "protocol/st/charset.h"

enum { PSF1_HEADER = 4, PSF2_HEADER = 32, LARGEST_SIDE = 255 };

struct psf {
    int version;
    uint32_t start, count, glyph_size, width, height;
    bool has_table;
};

static uint32_t little32(const uint8_t *at)
{
    return __builtin_bswap32(get32(at));
}

static int version_of(struct file file)
{
    if (file.size >= 4 && get32(file.bytes) == 0x72b54a86)
        return 2;
    return file.size >= PSF1_HEADER && get16(file.bytes) == 0x3604 && file.bytes[2] < 8;
}

bool is_psf(struct file file)
{
    return version_of(file);
}

static bool read_header(struct file file, struct psf *psf, struct problem *problem)
{
    const uint8_t *at = file.bytes;
    if (version_of(file) == 1)
        *psf = (struct psf){1, PSF1_HEADER, at[2] & 1 ? 512 : 256, at[3], 8, at[3], at[2] & 6};
    else if (file.size >= PSF2_HEADER)
        *psf = (struct psf){2,
                            little32(at + 8),
                            little32(at + 16),
                            little32(at + 20),
                            little32(at + 28),
                            little32(at + 24),
                            at[12] & 1};
    else
        return refuse(problem, "the PSF font is cut short in its header");
    if (!psf->width || psf->width > LARGEST_SIDE || !psf->height || psf->height > LARGEST_SIDE ||
        psf->glyph_size < (psf->width + 7) / 8 * psf->height)
        return refuse(problem, "the PSF font is damaged: its glyphs claim to be %ux%u", psf->width,
                      psf->height);
    if (psf->start + (uint64_t)psf->count * psf->glyph_size > file.size)
        return refuse(problem, "the PSF font is cut short: %zu bytes cannot hold its %u glyphs",
                      file.size, psf->count);
    return true;
}

enum { SEQUENCE = 0x110000, END_OF_GLYPH };

static uint32_t next_entry(const struct psf *psf, const uint8_t **at, const uint8_t *end)
{
    uint32_t character = REPLACEMENT_CHARACTER;
    if (psf->version == 1) {
        character = end - *at >= 2 ? (uint32_t)(*at)[1] << 8 | (*at)[0] : 0;
        *at += end - *at >= 2 ? 2 : 1;
        return character == 0xffff ? END_OF_GLYPH : character == 0xfffe ? SEQUENCE : character;
    }
    uint8_t first = **at;
    *at += max_int(utf8_decode(*at, (size_t)(end - *at), &character), 1);
    return first == 0xff ? END_OF_GLYPH : first == 0xfe ? SEQUENCE : character;
}

/* The IBM PC's glyph for an Atari code, or 0. The Atari's set is based on it. */
static uint32_t ibm_glyph(uint32_t code)
{
    enum { SHARP_S = 0x9e, BOXES = 0xb0, INFINITE = 0xdf, GREEK = 0xe0, CUBED = 0xfe };
    enum { IBM_SHARP_S = 0xe1, IBM_INFINITE = 0xec };
    if (code == SHARP_S || code == INFINITE)
        return code == SHARP_S ? IBM_SHARP_S : IBM_INFINITE;
    return code < BOXES || (code >= GREEK && code < CUBED && code != IBM_INFINITE) ? code : 0;
}

/* For each Atari code, 1 plus the number of its glyph, or 0. */
static bool map_glyphs(struct file file, const struct psf *psf, uint32_t glyphs[CHARACTERS],
                       struct problem *problem)
{
    if (!psf->has_table) {
        for (uint32_t code = ' '; code < CHARACTERS; code++)
            if (ibm_glyph(code) && ibm_glyph(code) < psf->count)
                glyphs[code] = ibm_glyph(code) + 1;
        return true;
    }
    const uint8_t *at = file.bytes + psf->start + (size_t)psf->count * psf->glyph_size,
                  *end = file.bytes + file.size;
    uint32_t glyph = 0;
    for (bool in_sequence = false; at < end && glyph < psf->count;) {
        uint32_t entry = next_entry(psf, &at, end);
        in_sequence = entry == SEQUENCE || (in_sequence && entry != END_OF_GLYPH);
        glyph += entry == END_OF_GLYPH;
        int code =
            in_sequence || entry == END_OF_GLYPH || entry < ' ' ? -1 : atari_from_unicode(entry);
        if (code >= 0 && (!glyphs[code] || atari_to_unicode((uint8_t)code) == entry))
            glyphs[code] = glyph + 1;
    }
    return glyph == psf->count ||
           refuse(problem, "the PSF font is cut short in its table of characters");
}

bool psf_decode(struct file file, struct typeface *typeface, struct problem *problem)
{
    struct psf psf;
    uint32_t glyphs[CHARACTERS] = {0};
    int widths[CHARACTERS];
    if (!read_header(file, &psf, problem) || !map_glyphs(file, &psf, glyphs, problem))
        return false;
    struct size size = {(int)psf.width, (int)psf.height};
    for (int code = 0; code < CHARACTERS; code++)
        widths[code] = glyphs[code] ? size.width : 0;
    if (!typeface_allocate(typeface, widths, size.height, size.height * 13 / 16 - 1, problem))
        return false;
    for (int code = 0; code < CHARACTERS; code++)
        if (glyphs[code])
            typeface_draw(typeface, code, 0, 0,
                          file.bytes + psf.start + (size_t)(glyphs[code] - 1) * psf.glyph_size,
                          (size.width + 7) / 8, size);
    return true;
}
