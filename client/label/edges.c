/* Whether a palette can smooth the edges of letters. */
#include "protocol/st/colour.h"

#include <linea/label.h>
#include <stdlib.h>

/* STRAY is how far a channel may be from a true blend before a fringe shows. */
enum { STEPS = 16, FEWEST_SHADES = 2, STRAY = 28 };

static int channel(uint32_t rgb, int shift)
{
    return (int)(rgb >> shift & 0xff);
}

static uint32_t blend(uint32_t ink, uint32_t background, int step)
{
    uint32_t rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        int sum = channel(ink, shift) * step + channel(background, shift) * (STEPS - step);
        rgb |= (uint32_t)(sum / STEPS) << shift;
    }
    return rgb;
}

static bool is_a_blend(uint32_t shade, uint32_t ink, uint32_t background)
{
    for (int step = 0; step <= STEPS; step++) {
        int stray = 0;
        for (int shift = 0; shift < 24; shift += 8)
            stray = max_int(
                stray, abs(channel(shade, shift) - channel(blend(ink, background, step), shift)));
        if (stray <= STRAY)
            return true;
    }
    return false;
}

enum linea_edges linea_edges_for_palette(const uint32_t *palette, int count, uint32_t ink,
                                         uint32_t background)
{
    int shades = 0;
    uint32_t last = background;
    for (int step = 1; step < STEPS && count > 0; step++) {
        uint32_t shade = palette[colour_nearest(palette, count, blend(ink, background, step))];
        if (!is_a_blend(shade, ink, background))
            return LINEA_EDGES_SHARP;
        shades += shade != last && shade != ink && shade != background;
        last = shade;
    }
    return shades >= FEWEST_SHADES ? LINEA_EDGES_SMOOTH : LINEA_EDGES_SHARP;
}
