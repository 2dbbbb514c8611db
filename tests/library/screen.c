/* The expected screen, and the real one, read from its memory. */
#include "tests/library/checks.h"

#include <stdio.h>

enum { PLANES = 4, PITCH = WIDTH * PLANES / 8 };

static uint8_t expected[HEIGHT][WIDTH];

static void read_pixels(uint8_t pixels[HEIGHT][WIDTH])
{
    static uint8_t memory[HEIGHT][PITCH];
    OK(linea_peek(st, LINEA_SCREEN, memory, sizeof memory));
    memset(pixels, 0, sizeof expected);
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            for (int plane = 0; plane < PLANES; plane++)
                if (word_at(memory[y], (size_t)x / 16 * PLANES + (size_t)plane) & 0x8000 >> x % 16)
                    pixels[y][x] |= (uint8_t)(1 << plane);
}

bool answers(const char *line, const char *expected_reply)
{
    const char *reply;
    OK(linea_request(st, line, strlen(line), &reply));
    if (strcmp(reply, expected_reply) == 0)
        return true;
    fprintf(stderr, "`%s` is answered with `%s`\n", line, reply);
    return false;
}

void expect_box(int x1, int y1, int x2, int y2, int value)
{
    for (int y = y1; y <= y2; y++)
        for (int x = x1; x <= x2; x++)
            expected[y][x] = (uint8_t)value;
}

void expect_art(int x, int y, const char *const *rows)
{
    for (; *rows; rows++, y++)
        for (int i = 0; (*rows)[i]; i++)
            if ((*rows)[i] != '.')
                expected[y][x + i] = (uint8_t)strtol((char[]){(*rows)[i], 0}, NULL, 16);
}

void expect_as_drawn_by(const char *const *lines)
{
    static const uint8_t blank[HEIGHT][WIDTH];
    for (; *lines; lines++)
        OK(linea_request(st, *lines, strlen(*lines), NULL));
    read_pixels(expected);
    CHECK(memcmp(expected, blank, sizeof blank) != 0);
    OK(linea_mode(st, "low"));
}

void expect_nothing(void)
{
    memset(expected, 0, sizeof expected);
}

void check_screen(void)
{
    static uint8_t drawn[HEIGHT][WIDTH];
    OK(linea_sync(st));
    read_pixels(drawn);
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            if (drawn[y][x] != expected[y][x])
                fprintf(stderr, "pixel %d,%d is %d, not %d\n", x, y, drawn[y][x], expected[y][x]);
            CHECK(drawn[y][x] == expected[y][x]);
        }
    }
}
