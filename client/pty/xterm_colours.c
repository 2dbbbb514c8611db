#include "client/pty/xterm_colours.h"

#include "protocol/st/colour.h"

uint32_t xterm_colour(uint8_t number)
{
    enum { GREYS = 232 };
    if (number >= GREYS)
        return (8 + 10 * (uint32_t)(number - GREYS)) * 0x010101;
    if (number < ANSI_COLOURS) {
        uint32_t boot[PALETTE_SIZE];
        colour_boot_palette(boot, 4);
        return boot[number % 15 ? number : 15 - number];
    }
    uint32_t rgb = 0;
    for (int divisor = 36; divisor; divisor /= 6) {
        uint32_t level = (uint32_t)((number - ANSI_COLOURS) / divisor % 6);
        rgb = rgb << 8 | (level ? 55 + 40 * level : 0);
    }
    return rgb;
}
