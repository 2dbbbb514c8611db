/* GEM IMG, with the palettes of XIMG, STTT and HyperPaint. */
#include "client/formats/image.h"

#include <string.h>

enum {
    VERSION,
    HEADER_WORDS,
    PLANES,
    PATTERN_BYTES,
    PIXEL_WIDTH,
    PIXEL_HEIGHT,
    WIDTH,
    HEIGHT,
    PLAIN_WORDS
};
enum { LONGEST_PATTERN = 8, DEEPEST = 32 };

static int header(struct file file, size_t word)
{
    return get16(file.bytes + 2 * word);
}

static bool has_mark(struct file file, const char *mark)
{
    return header(file, HEADER_WORDS) >= PLAIN_WORDS + 3 && file.size >= 2 * PLAIN_WORDS + 6 &&
           memcmp(file.bytes + 2 * PLAIN_WORDS, mark, 4) == 0;
}

static enum likeness likeness(struct file file)
{
    if (file.size < 2UL * PLAIN_WORDS || header(file, VERSION) > 3 ||
        header(file, HEADER_WORDS) < PLAIN_WORDS || header(file, PLANES) < 1 ||
        header(file, PLANES) > DEEPEST || header(file, PATTERN_BYTES) > LONGEST_PATTERN ||
        !header(file, WIDTH) || !header(file, HEIGHT))
        return UNLIKE;
    bool usual = header(file, HEADER_WORDS) <= PLAIN_WORDS + 1 && header(file, PATTERN_BYTES);
    return usual || has_mark(file, "XIMG") ? ALL_FITS : HEADER_FITS;
}

static void read_palette(struct file file, struct image *image)
{
    enum { HYPERPAINT_WORDS = 25, HYPERPAINT_MARK = 0x80, AFTER_MARK = PLAIN_WORDS + 3 };
    uint32_t *palette = image->picture.palette;
    int words = header(file, HEADER_WORDS), colours = 1 << header(file, PLANES);
    colour_boot_palette(palette, image->picture.planes);
    palette[colours - 1] = 0;
    if (has_mark(file, "XIMG") && !header(file, PLAIN_WORDS + 2)) {
        for (int i = 0; i < 3 * min_int(colours, (words - AFTER_MARK) / 3); i++) {
            int level = min_int(header(file, AFTER_MARK + (size_t)i), 1000);
            palette[i / 3] =
                (palette[i / 3] << 8 & 0xffffff) | (uint32_t)(level * 255 + 500) / 1000;
        }
    } else if (has_mark(file, "STTT")) {
        image_set_st_palette(image, file.bytes + 2 * AFTER_MARK,
                             min_int(colours, words - AFTER_MARK));
    } else if (words == HYPERPAINT_WORDS && header(file, PLAIN_WORDS) == HYPERPAINT_MARK &&
               colours > 2) {
        image_set_st_palette(image, file.bytes + 2 * (PLAIN_WORDS + 1), min_int(colours, 16));
    }
}

struct reader {
    const uint8_t *at, *end;
    int pattern_bytes;
};

/* Reads one row of one plane into the pixels. False if the file ends first. */
static bool read_plane(struct reader *in, uint8_t *pixels, int width, int plane)
{
    enum { PATTERN_RUN = 0, LITERAL = 0x80 };
    for (int x = 0; x < width;) {
        if (in->end - in->at < 1 || (in->end - in->at < 2 && !(*in->at & 0x7f)))
            return false;
        int code = *in->at++, count = code & 0x7f, period = 1;
        const uint8_t solid = code & 0x80 ? 0xff : 0, *bytes = &solid;
        if (code == PATTERN_RUN || code == LITERAL) {
            count = *in->at++;
            period = code == LITERAL ? count : in->pattern_bytes;
            count *= code == LITERAL ? 1 : period;
            if (in->end - in->at < period)
                return false;
            bytes = in->at;
            in->at += period;
        }
        for (int bit = 0; period && bit < 8 * count && x < width; bit++, x++)
            pixels[x] |= (uint8_t)((bytes[bit / 8 % period] >> (~bit & 7) & 1) << plane);
    }
    return true;
}

static bool decode(struct file file, struct size room, struct image *image, struct problem *problem)
{
    (void)room;
    static const uint8_t repeat_mark[] = {0, 0, 0xff};
    int planes = header(file, PLANES), width = header(file, WIDTH), height = header(file, HEIGHT);
    size_t start = 2 * (size_t)header(file, HEADER_WORDS);
    if (planes > 8)
        return refuse(problem,
                      "a true-colour GEM IMG, of %d planes, is not supported; convert it to PNG",
                      planes);
    if (file.size < start)
        return refuse(problem, "the GEM IMG picture is cut short in its header");
    if (!image_allocate(image, width, height, planes > 4 ? 8 : planes == 3 ? 4 : planes, problem))
        return false;
    read_palette(file, image);
    struct reader in = {file.bytes + start, file.bytes + file.size, header(file, PATTERN_BYTES)};
    for (int y = 0, repeats; y < height; y += repeats) {
        uint8_t *row = image->picture.pixels + (size_t)y * (size_t)width;
        repeats = 1;
        if (in.end - in.at >= 4 && memcmp(in.at, repeat_mark, sizeof repeat_mark) == 0) {
            repeats = clamp_int(in.at[3], 1, height - y); /* the count includes the row itself */
            in.at += 4;
        }
        for (int plane = 0; plane < planes; plane++)
            if (!read_plane(&in, row, width, plane))
                return refuse(problem, "the GEM IMG picture is cut short: it ends in row %d of %d",
                              y + 1, height);
        for (int copy = 1; copy < repeats; copy++)
            memcpy(row + copy * width, row, (size_t)width);
    }
    return true;
}

const struct picture_format gem_format = {"*img", likeness, decode};
