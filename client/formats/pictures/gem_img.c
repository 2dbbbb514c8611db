/* GEM IMG, with the palettes of XIMG, STTT and HyperPaint. */
#include "client/formats/pictures/readers.h"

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

static bool is_hyperpaint(struct file file)
{
    enum { WORDS = 25, MARK = 0x80 };
    return header(file, HEADER_WORDS) == WORDS && file.size >= 2 * PLAIN_WORDS + 2 &&
           header(file, PLAIN_WORDS) == MARK;
}

static enum likeness likeness(struct file file)
{
    if (file.size < 2UL * PLAIN_WORDS || header(file, VERSION) > 3 ||
        header(file, HEADER_WORDS) < PLAIN_WORDS || header(file, PLANES) < 1 ||
        header(file, PLANES) > DEEPEST || header(file, PATTERN_BYTES) > LONGEST_PATTERN ||
        !header(file, WIDTH) || !header(file, HEIGHT))
        return UNLIKE;
    bool usual = header(file, HEADER_WORDS) <= PLAIN_WORDS + 1 && header(file, PATTERN_BYTES);
    if (usual || has_mark(file, "XIMG") || has_mark(file, "STTT") || is_hyperpaint(file))
        return CERTAIN;
    return has_size_of_headerless_screen(file) ? POSSIBLE : PLAUSIBLE;
}

static void read_palette(struct file file, struct image *image)
{
    enum { AFTER_MARK = PLAIN_WORDS + 3 };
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
    } else if (is_hyperpaint(file) && colours > 2) {
        image_set_st_palette(image, file.bytes + 2 * (PLAIN_WORDS + 1), min_int(colours, 16));
    }
}

struct reader {
    const uint8_t *at, *end;
    int pattern_bytes;
    bool overshot; /* a run has gone past the end of what it was for */
};

/* Unpacks runs until `out` is full. False if the file ends first. */
static bool read_runs(struct reader *in, uint8_t *out, int length)
{
    enum { PATTERN_RUN = 0, LITERAL = 0x80 };
    for (int made = 0; made < length;) {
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
        in->overshot |= count > length - made;
        for (int i = 0; period && i < count && made < length; i++)
            out[made++] = bytes[i % period];
    }
    return true;
}

/* A row is unpacked in `parts`: one, or one for each plane. Returns how many rows there were. */
static int read_rows(struct reader *in, struct linea_picture *picture, int planes, int parts)
{
    static const uint8_t repeat_mark[] = {0, 0, 0xff};
    uint8_t bits[LIMIT_IMAGE_SIDE + 1] = {0};
    int width = picture->width, pitch = (width + 7) / 8, length = pitch * planes / parts, y = 0;
    for (int repeats; y < picture->height; y += repeats) {
        uint8_t *row = picture->pixels + (size_t)y * (size_t)width;
        repeats = 1;
        if (in->end - in->at >= 4 && memcmp(in->at, repeat_mark, sizeof repeat_mark) == 0) {
            repeats = clamp_int(in->at[3], 1, picture->height - y); /* the row itself counts */
            in->at += 4;
        }
        for (int part = 0; part < parts; part++)
            if (!read_runs(in, bits + part * length, length))
                return y;
        memset(row, 0, (size_t)width);
        for (int plane = 0; plane < planes; plane++)
            for (int x = 0; x < width; x++)
                row[x] |= (uint8_t)((bits[plane * pitch + x / 8] >> (~x & 7) & 1) << plane);
        for (int copy = 1; copy < repeats; copy++)
            memcpy(row + copy * width, row, (size_t)width);
    }
    return y;
}

static bool decode(struct file file, struct room room, struct image *image, struct problem *problem)
{
    (void)room;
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
    image->pixel_art = true;

    /* Some writers let a run go on into the next plane; others let it end in rubbish. */
    const struct reader first = {file.bytes + start, file.bytes + file.size,
                                 header(file, PATTERN_BYTES)};
    struct reader in = first;
    int rows = read_rows(&in, &image->picture, planes, 1);
    if (planes > 1 && (in.overshot || rows < height)) {
        in = first;
        rows = read_rows(&in, &image->picture, planes, planes);
    }
    return rows == height ||
           refuse(problem, "the GEM IMG picture is cut short: it ends in row %d of %d", rows + 1,
                  height);
}

const struct picture_format gem_format = {"*img", likeness, decode};
