#include "client/terminal/picture/inks.h"

#include "client/pty/xterm_colours.h"
#include "client/terminal/glyphs/drawn.h"
#include "client/terminal/picture/canvas.h"

#include <math.h>

enum { BLACK = 0, WHITE = 0xffffff, BRIGHT = 8, PERCENT = 100, FAINT_PERCENT = 45 };

/* Ratios of contrast, as WCAG measures them. */
static const float legible = 3.02F, comfortable = 4.5F;

static float luminance(uint32_t rgb)
{
    static const float weights[] = {0.0722F, 0.7152F, 0.2126F};
    float sum = 0;
    for (int i = 0; i < 3; i++) {
        float level = (float)(rgb >> 8 * i & 255) / 255;
        sum += weights[i] *
               (level <= 0.04045F ? level / 12.92F : powf((level + 0.055F) / 1.055F, 2.4F));
    }
    return sum;
}

static float contrast(float a, float b)
{
    return (fmaxf(a, b) + 0.05F) / (fminf(a, b) + 0.05F);
}

static uint32_t blend(uint32_t from, uint32_t to, uint32_t percent)
{
    uint32_t rgb = 0;
    for (int shift = 0; shift < 24; shift += 8)
        rgb |=
            ((from >> shift & 255) * (PERCENT - percent) + (to >> shift & 255) * percent) / PERCENT
            << shift;
    return rgb;
}

void inks_use_palette(struct inks *inks, const uint32_t *palette, int count, bool true_colour)
{
    size_t size = (size_t)count * sizeof *palette;
    if (inks->count == count && inks->true_colour == true_colour &&
        !memcmp(inks->palette, palette, size))
        return;
    *inks = (struct inks){.true_colour = true_colour, .count = count};
    memcpy(inks->palette, palette, size);
    for (int i = 0; i < count; i++)
        inks->luminances[i] = luminance(palette[i]);
}

uint32_t inks_rgb(const struct inks *inks, uint32_t colour)
{
    return colour & EXACT_COLOUR ? colour & COLOUR_BITS : inks->palette[colour];
}

static bool is_ansi(uint32_t asked)
{
    return asked & NUMBERED_COLOUR && (asked & COLOUR_BITS) < ANSI_COLOURS;
}

static uint32_t asked_rgb(uint32_t asked, uint32_t by_default)
{
    if (asked & NUMBERED_COLOUR)
        return xterm_colour((uint8_t)asked);
    return asked & RGB_COLOUR ? asked & COLOUR_BITS : by_default;
}

static uint32_t nearest(const struct inks *inks, uint32_t rgb)
{
    return inks->true_colour ? EXACT_COLOUR | rgb
                             : (uint32_t)colour_nearest(inks->palette, inks->count, rgb);
}

/* For one that is lost on its paper: the same hue, darker or lighter. */
static uint32_t stronger_ink(const struct inks *inks, const struct cell *cell, uint32_t rgb,
                             float paper)
{
    enum { STEP = 4 };
    uint32_t far_end = contrast(0, paper) > contrast(1, paper) ? BLACK : WHITE, percent = STEP;
    bool is_bright = is_ansi(cell->ink) && cell->ink & BRIGHT;
    if (cell->ink == DEFAULT_COLOUR && !(cell->style & CELL_FAINT))
        return far_end;
    /* Sixteen colours have no shades, and a darker green would be taken for plain black text. */
    if (is_ansi(cell->ink) && inks->count == ANSI_COLOURS)
        return xterm_colour((uint8_t)(cell->ink % BRIGHT));
    /* Aiming higher for the first eight keeps them apart from their bright twins. */
    float aim = is_bright ? legible : comfortable;
    while (percent < PERCENT && contrast(luminance(blend(rgb, far_end, percent)), paper) < aim)
        percent += STEP;
    return blend(rgb, far_end, percent);
}

/* Failing any that is legible, the one that comes closest to it. */
static uint32_t nearest_legible(const struct inks *inks, uint32_t rgb, float paper)
{
    uint32_t candidates[PALETTE_SIZE], indexes[PALETTE_SIZE], strongest = 0;
    int count = 0;
    for (uint32_t i = 0; i < (uint32_t)inks->count; i++) {
        float ratio = contrast(inks->luminances[i], paper);
        if (ratio > contrast(inks->luminances[strongest], paper))
            strongest = i;
        if (ratio >= legible) {
            candidates[count] = inks->palette[i];
            indexes[count++] = i;
        }
    }
    return count ? indexes[colour_nearest(candidates, count, rgb)] : strongest;
}

static uint32_t choose_ink(const struct inks *inks, const struct cell *cell, uint32_t paper_rgb)
{
    uint32_t rgb = asked_rgb(cell->ink, inks->palette[inks->count - 1]);
    bool is_named = cell->ink == DEFAULT_COLOUR || is_ansi(cell->ink);
    if (cell->style & CELL_FAINT)
        rgb = blend(rgb, paper_rgb, FAINT_PERCENT);
    /* A program that gives an exact colour gets it where the screen has it, and in its pictures. */
    if (!is_named && (inks->true_colour || is_block(cell->text[0])))
        return nearest(inks, rgb);
    float paper = luminance(paper_rgb);
    if (contrast(luminance(rgb), paper) < legible)
        rgb = stronger_ink(inks, cell, rgb, paper);
    return inks->true_colour ? EXACT_COLOUR | rgb : nearest_legible(inks, rgb, paper);
}

static struct ink_pair choose_pair(const struct inks *inks, const struct cell *cell)
{
    uint32_t paper = cell->paper == DEFAULT_COLOUR ? 0 : nearest(inks, asked_rgb(cell->paper, 0));
    bool meant_to_match = cell->ink == cell->paper && cell->ink != DEFAULT_COLOUR;
    uint32_t ink = meant_to_match ? paper : choose_ink(inks, cell, inks_rgb(inks, paper));
    return cell->style & CELL_REVERSED ? (struct ink_pair){paper, ink}
                                       : (struct ink_pair){ink, paper};
}

struct ink_pair inks_for_cell(struct inks *inks, const struct cell *cell)
{
    uint32_t style = cell->style & (CELL_FAINT | CELL_REVERSED);
    bool block = is_block(cell->text[0]);
    struct kept_pair *kept =
        &inks->kept[(cell->ink + 17 * cell->paper + style + block) % KEPT_PAIRS];
    if (!kept->valid || kept->ink != cell->ink || kept->paper != cell->paper ||
        kept->style != style || kept->is_block != block)
        *kept =
            (struct kept_pair){true, block, cell->ink, cell->paper, style, choose_pair(inks, cell)};
    return kept->pair;
}
