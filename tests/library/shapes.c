/* Whole shapes, and text. */
#include "tests/library/checks.h"

enum { MORE_THAN_A_MESSAGE = 70000 };

TEST(pixel_line_and_rect)
{
    OK(linea_pixel(st, 319, 199) || linea_line(st, 1, 2, 3, 4) || linea_line(st, 30, 5, 20, 5));
    OK(linea_set(st, LINEA_COLOR, 3) || linea_rect(st, 9, 19, 2, 10));
    expect_box(319, 199, 319, 199, INK);
    EXPECT_ART(1, 2, "f..", ".f.", "..f");
    expect_box(20, 5, 30, 5, INK);
    expect_box(2, 10, 9, 19, 3);
}

TEST(clear)
{
    OK(linea_rect(st, 0, 0, 9, 9) || linea_clear(st));
    check_screen();
    OK(linea_set(st, LINEA_PAPER, 6) || linea_clear(st));
    expect_box(0, 0, WIDTH - 1, HEIGHT - 1, 6);
}

TEST(short_lists)
{
    OK(linea_pixels(st, (struct linea_point[]){{1, 0}, {3, 2}, {0, 1}}, 3));
    EXPECT_ART(0, 0, ".f..", "f...", "...f");
    OK(linea_polyline(st, (struct linea_point[]){{10, 0}, {13, 0}, {13, 2}}, 3));
    EXPECT_ART(10, 0, "ffff", "...f", "...f");
    OK(linea_segments(st, (struct linea_corners[]){{20, 0, 22, 2}, {24, 0, 24, 1}}, 2));
    EXPECT_ART(20, 0, "f...f", ".f..f", "..f..");
    OK(linea_rects(st, (struct linea_corners[]){{30, 0, 32, 1}, {35, 2, 34, 1}}, 2));
    EXPECT_ART(30, 0, "fff...", "fff.ff", "....ff");
}

TEST(empty_lists)
{
    OK(linea_pixels(st, NULL, 0) || linea_polyline(st, NULL, 0));
    OK(linea_segments(st, NULL, 0) || linea_rects(st, NULL, 0));
}

/* In XOR, where an item that is sent twice shows as well as one that is left out. */
TEST(lists_that_need_several_messages)
{
    static struct linea_point points[MORE_THAN_A_MESSAGE];
    static struct linea_corners corners[MORE_THAN_A_MESSAGE];
    for (int i = 0; i < MORE_THAN_A_MESSAGE; i++) {
        int16_t x = (int16_t)(i % WIDTH), y = (int16_t)(i / WIDTH);
        points[i] = (struct linea_point){x, y};
        corners[i] = (struct linea_corners){x, y, x, y};
    }
    OK(linea_set(st, LINEA_WMODE, 2) || linea_pixels(st, points, MORE_THAN_A_MESSAGE));
    expect_box(0, 0, WIDTH - 1, HEIGHT - 1, INK);
    check_screen();
    OK(linea_rects(st, corners, MORE_THAN_A_MESSAGE));
    expect_nothing();
    check_screen();
    OK(linea_segments(st, corners, MORE_THAN_A_MESSAGE));
    expect_box(0, 0, WIDTH - 1, HEIGHT - 1, INK);
}

TEST(a_polyline_has_no_gap_between_its_messages)
{
    enum { FIRST_MESSAGE = 32767 };
    static struct linea_point points[MORE_THAN_A_MESSAGE];
    for (int i = FIRST_MESSAGE; i < MORE_THAN_A_MESSAGE; i++)
        points[i].x = 50;
    points[MORE_THAN_A_MESSAGE - 1].y = 9;
    OK(linea_polyline(st, points, MORE_THAN_A_MESSAGE));
    expect_box(0, 0, 50, 0, INK);
    expect_box(50, 0, 50, 9, INK);
}

TEST(polygon)
{
    static const struct linea_point corner[32768] = {{10, 0}, {20, 0}, {20, 5},
                                                     {15, 5}, {15, 9}, {10, 9}};
    EXPECT_AS_DRAWN_BY("polygon 10 0 20 0 20 5 15 5 15 9 10 9");
    OK(linea_polygon(st, corner, 6));
    CHECK(linea_get_pixel(st, 19, 2) == INK && linea_get_pixel(st, 19, 7) == 0);
    FAILS(linea_polygon(st, corner, 2), "3 to 32767");
    FAILS(linea_polygon(st, corner, 32768), "3 to 32767");
    OK(linea_set(st, LINEA_LOGBASE, LINEA_RAM) || linea_polygon(st, corner, 32767));
}

TEST(circle_and_disc)
{
    EXPECT_AS_DRAWN_BY("circle 100 50 20", "disc 200 90 7");
    OK(linea_circle(st, 100, 50, 20) || linea_disc(st, 200, 90, 7));
    CHECK(linea_get_pixel(st, 100, 50) == 0 && linea_get_pixel(st, 207, 90) == INK);
}

TEST(fill_and_copy)
{
    OK(linea_line(st, 4, 0, 4, 2) || linea_line(st, 0, 2, 4, 2));
    OK(linea_set(st, LINEA_COLOR, 2) || linea_fill(st, 3, 1) || linea_copy(st, 2, 1, 4, 2, 99, 7));
    EXPECT_ART(0, 0, "2222f", "2222f", "fffff");
    EXPECT_ART(99, 7, "22f", "fff");
}

TEST(text_and_console)
{
    EXPECT_AS_DRAWN_BY("text 5 150 \"ä_\"", "text 0 0 \"äö!\"");
    OK(linea_text(st, 5, 150, "ä_") || linea_print(st, "ä") || linea_conout(st, "\x94!?", 2));
}

TEST(console_output_that_needs_several_messages)
{
    static char bytes[MORE_THAN_A_MESSAGE];
    EXPECT_AS_DRAWN_BY("text 0 0 ABC");
    bytes[65535] = 'A';
    bytes[65536] = 'B';
    bytes[sizeof bytes - 1] = 'C';
    OK(linea_conout(st, bytes, sizeof bytes));
}

TEST(a_coordinate_has_16_bits)
{
    OK(linea_pixel(st, 32767, -32768));
    FAILS(linea_pixel(st, 65536, 0), "65536");
    FAILS(linea_line(st, 0, 0, 70000, 0), "70000");
    FAILS(linea_rect(st, 0, -32769, 1, 1), "-32769");
}
