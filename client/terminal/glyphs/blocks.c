/* Blocks, shades and Braille. */
#include "client/terminal/glyphs/drawn.h"

enum { LIGHT_SHADE = 0x2591, DARK_SHADE = 0x2593, FIRST_QUADRANTS = 0x2596 };

/* Left, top, right and bottom, in eighths of the cell. */
static const uint8_t eighths[FIRST_QUADRANTS - FIRST_BLOCK][4] = {
    {0, 0, 8, 4}, {0, 7, 8, 8}, {0, 6, 8, 8}, {0, 5, 8, 8}, /* ▀ ▁ ▂ ▃ */
    {0, 4, 8, 8}, {0, 3, 8, 8}, {0, 2, 8, 8}, {0, 1, 8, 8}, /* ▄ ▅ ▆ ▇ */
    {0, 0, 8, 8}, {0, 0, 7, 8}, {0, 0, 6, 8}, {0, 0, 5, 8}, /* █ ▉ ▊ ▋ */
    {0, 0, 4, 8}, {0, 0, 3, 8}, {0, 0, 2, 8}, {0, 0, 1, 8}, /* ▌ ▍ ▎ ▏ */
    {4, 0, 8, 8}, {0, 0, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 0}, /* ▐, and the shades */
    {0, 0, 8, 1}, {7, 0, 8, 8},                             /* ▔ ▕ */
};

/* From the lowest bit: upper left, upper right, lower left, lower right. ▖▗▘▙▚▛▜▝▞▟ */
static const uint8_t quadrants[LAST_BLOCK + 1 - FIRST_QUADRANTS] = {4, 8,  1, 13, 9,
                                                                    7, 11, 2, 6,  14};

/* Even in a small cell, one eighth is something and seven are not everything. */
static int edge_at(int eighth, int length)
{
    int edge = (eighth * length + 4) / 8;
    return eighth % 8 ? clamp_int(edge, 1, length - 1) : edge;
}

static void fill_eighths(struct shape shape, int left, int top, int right, int bottom)
{
    shape_paint(shape, edge_at(left, shape.width), edge_at(top, shape.height),
                edge_at(right, shape.width), edge_at(bottom, shape.height), true);
}

static void draw_shade(struct shape shape, uint32_t character)
{
    static const uint8_t patterns[][2] = {{0xaa, 0x00}, {0xaa, 0x55}, {0xff, 0x55}};
    for (int y = 0; y < shape.height; y++)
        shape.rows[y] = patterns[character - LIGHT_SHADE][y % 2] * (UINT64_MAX / UINT8_MAX) &
                        pixel_span(0, shape.width);
}

void draw_block(struct shape shape, uint32_t character)
{
    if (character >= LIGHT_SHADE && character <= DARK_SHADE) {
        draw_shade(shape, character);
    } else if (character < FIRST_QUADRANTS) {
        const uint8_t *edges = eighths[character - FIRST_BLOCK];
        fill_eighths(shape, edges[0], edges[1], edges[2], edges[3]);
    } else {
        for (int i = 0; i < 4; i++)
            if (quadrants[character - FIRST_QUADRANTS] >> i & 1)
                fill_eighths(shape, i % 2 * 4, i / 2 * 4, i % 2 * 4 + 4, i / 2 * 4 + 4);
    }
}

/* The dots keep their pitch from cell to cell, so a graph shows no seams. */
void draw_braille(struct shape shape, uint32_t character)
{
    enum { COLUMNS = 2, ROWS = 4 };
    static const int bit_of_dot[ROWS][COLUMNS] = {{0, 3}, {1, 4}, {2, 5}, {6, 7}};
    int width = max_int(shape.width / COLUMNS * 3 / 4, 1);
    int height = max_int(shape.height / ROWS * 3 / 4, 1);
    for (int row = 0; row < ROWS; row++) {
        for (int column = 0; column < COLUMNS; column++) {
            int left = column * shape.width / COLUMNS, top = row * shape.height / ROWS;
            if (character >> bit_of_dot[row][column] & 1)
                shape_paint(shape, left, top, left + width, top + height, true);
        }
    }
}
