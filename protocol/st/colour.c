#include "protocol/st/colour.h"

#include "protocol/lexer.h"
#include "protocol/mode.h"

#include <limits.h>
#include <string.h>

static const struct {
    const char *name;
    uint32_t rgb;
} named[] = {
    {"white", 0xffffff},      {"black", 0x000000},        {"red", 0xff0000},
    {"green", 0x00ff00},      {"blue", 0x0000ff},         {"yellow", 0xffff00},
    {"cyan", 0x00ffff},       {"magenta", 0xff00ff},      {"grey", 0xb6b6b6},
    {"gray", 0xb6b6b6},       {"darkgrey", 0x6d6d6d},     {"darkgray", 0x6d6d6d},
    {"lightgrey", 0xcccccc},  {"lightgray", 0xcccccc},    {"lightred", 0xff6d6d},
    {"lightgreen", 0x6dff6d}, {"lightblue", 0x6d6dff},    {"lightyellow", 0xffff6d},
    {"lightcyan", 0x6dffff},  {"lightmagenta", 0xff6dff}, {"orange", 0xff9900},
    {"brown", 0x993300},      {"pink", 0xff99cc},         {"purple", 0x990099},
    {"navy", 0x000099},       {"darkgreen", 0x006600},    {"teal", 0x009999},
};

uint32_t colour_from_st(uint16_t word, bool ste)
{
    uint32_t rgb = 0;
    for (int shift = 8; shift >= 0; shift -= 4) {
        uint32_t level = word >> shift & 7, extra = word >> (shift + 3) & 1;
        rgb = rgb << 8 | (ste ? (2 * level + extra) * 17 : (level * 255 + 3) / 7);
    }
    return rgb;
}

uint16_t colour_to_st(uint32_t rgb, bool ste)
{
    uint32_t word = 0;
    for (int shift = 16; shift >= 0; shift -= 8) {
        uint32_t level = ((rgb >> shift & 255) * (ste ? 15 : 7) + 127) / 255;
        word = word << 4 | (ste ? level >> 1 | (level & 1) << 3 : level);
    }
    return (uint16_t)word;
}

bool parse_hex_digits(struct slice word, size_t digits, uint32_t *value)
{
    if (word.length != digits)
        return false;
    *value = 0;
    for (size_t i = 0; i < digits; i++) {
        if (hex_digit(word.text[i]) < 0)
            return false;
        *value = *value << 4 | (uint32_t)hex_digit(word.text[i]);
    }
    return true;
}

static bool starts_with(struct slice word, const char *start)
{
    return slice_is((struct slice){word.text, min_size(word.length, strlen(start))}, start);
}

static struct slice after(struct slice word, size_t skipped)
{
    return (struct slice){word.text + skipped, word.length - skipped};
}

bool colour_check_unambiguous(const char *field, struct slice word, struct problem *problem)
{
    size_t prefix = starts_with(word, "0x") ? 2 : starts_with(word, "$") ? 1 : 0;
    uint32_t rgb;
    return !parse_hex_digits(after(word, prefix), 6, &rgb) ||
           refuse(problem,
                  "%s=%.*s is ambiguous; write %s=#%06x for that colour, or a plain number such as "
                  "%s=1 for a palette index",
                  field, SLICE(word), field, (unsigned)rgb, field);
}

static bool parse_rgb(struct slice word, uint32_t *rgb, struct problem *problem)
{
    uint32_t value;
    if (parse_hex_digits(after(word, 1), 6, rgb))
        return true;
    if (parse_hex_digits(after(word, 1), 3, &value))
        return refuse(problem, "%.*s is too short for a colour; write #%02x%02x%02x", SLICE(word),
                      (value >> 8) * 17, (value >> 4 & 15) * 17, (value & 15) * 17);
    return refuse(problem, "%.*s is no colour; write six hex digits after the #, as in #ff8800",
                  SLICE(word));
}

bool colour_by_name(struct slice name, uint32_t *rgb, struct problem *problem)
{
    if (starts_with(name, "#"))
        return parse_rgb(name, rgb, problem);
    for (size_t i = 0; i < COUNT_OF(named); i++) {
        if (slice_is(name, named[i].name)) {
            *rgb = named[i].rgb;
            return true;
        }
    }
    struct suggestion suggestion = {.word = name};
    for (size_t i = 0; i < COUNT_OF(named); i++)
        suggestion_consider(&suggestion, named[i].name);
    if (suggestion.best)
        return refuse(problem, "unknown colour %.*s; did you mean %s?", SLICE(name),
                      suggestion.best);
    return refuse(
        problem,
        "unknown colour %.*s; give #rrggbb, a palette index, or a name such as black, white, red, "
        "green, blue, yellow, cyan, magenta or grey",
        SLICE(name));
}

bool colour_parse(struct slice word, uint32_t *rgb, struct problem *problem)
{
    uint32_t st_word;
    if (parse_hex_digits(word, 3, &st_word)) {
        *rgb = colour_from_st((uint16_t)st_word, st_word & STE_BITS);
        return true;
    }
    if (parse_hex_digits(word, 6, rgb) || colour_by_name(word, rgb, problem))
        return true;
    return !starts_with(word, "#") &&
           refuse(problem,
                  "%.*s is no colour; write #rrggbb, RRGGBB, an ST word such as 700, or a name",
                  SLICE(word));
}

int colour_nearest(const uint32_t *palette, int count, uint32_t rgb)
{
    int best = 0, least = INT_MAX;
    for (int i = 0; i < count; i++) {
        int distance = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int apart = (int)(palette[i] >> shift & 255) - (int)(rgb >> shift & 255);
            distance += apart * apart;
        }
        if (distance < least) {
            least = distance;
            best = i;
        }
    }
    return best;
}

void colour_boot_palette(uint32_t palette[PALETTE_SIZE], int planes)
{
    static const uint16_t tos[15] = {0x777, 0x700, 0x070, 0x770, 0x007, 0x707, 0x077, 0x555,
                                     0x333, 0x733, 0x373, 0x773, 0x337, 0x737, 0x377};
    enum { CUBE = 16, GREYS = CUBE + 6 * 6 * 6 };
    memset(palette, 0, PALETTE_SIZE * sizeof *palette);
    for (int i = 0; i < min_int(colours_in(planes) - 1, COUNT_OF(tos)); i++)
        palette[i] = colour_from_st(tos[i], false);
    if (planes < 8)
        return;
    for (uint32_t i = 0; i < GREYS - CUBE; i++)
        palette[CUBE + i] = (i / 36 << 16 | i / 6 % 6 << 8 | i % 6) * 0x33;
    for (uint32_t i = GREYS; i < PALETTE_SIZE; i++)
        palette[i] = (PALETTE_SIZE - 1 - i) * 255 / (PALETTE_SIZE - GREYS) * 0x010101;
}
