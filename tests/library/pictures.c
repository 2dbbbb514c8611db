/* Modes, colours, pictures and fonts. */
#include "tests/library/checks.h"

/* Three pixels of the top row, as 0xRRGGBB. */
static bool shows(uint32_t first, uint32_t second, uint32_t third)
{
    const uint32_t colours[] = {first, second, third};
    uint8_t rgb[3][3];
    OK(linea_read_rgb(st, 0, 0, 3, 1, rgb[0]));
    for (int i = 0; i < 3; i++)
        if (((uint32_t)rgb[i][0] << 16 | get16(rgb[i] + 1)) != colours[i] ||
            linea_get_pixel(st, i, 0) != (int)colours[i])
            return false;
    return true;
}

TEST(mode_and_palette)
{
    uint32_t colours[256];
    int width, height, planes;
    OK(linea_mode(st, "33x7x2") || linea_set(st, LINEA_PLANES, 1));
    OK(linea_get_mode(st, &width, &height, &planes) || linea_get_mode(st, NULL, NULL, NULL));
    CHECK(width == 33 && height == 7 && planes == 2);
    OK(linea_set_palette(st, 1, (const uint32_t[]){0x123456, 0xfedcba}, 2));
    CHECK(answers("palette", "ok ffffff 123456 fedcba 000000"));
    CHECK(linea_get_palette(st, colours) == 4);
    CHECK(memcmp(colours, (uint32_t[]){0xffffff, 0x123456, 0xfedcba, 0}, 16) == 0);
    OK(linea_mode(st, "low"));
}

TEST(rgb_is_exact_in_true_colour_and_else_the_nearest)
{
    OK(linea_mode(st, "3x1x32") || linea_set_rgb(st, LINEA_COLOR, 0x12ab0f));
    OK(linea_pixel(st, 1, 0));
    CHECK(shows(0xffffff, 0x12ab0f, 0xffffff));
    FAILS(linea_set_rgb(st, LINEA_COLOR, 0x1000000), "0xRRGGBB");
    OK(linea_mode(st, "low") || linea_set_rgb(st, LINEA_COLOR, 0xf00101) || linea_pixel(st, 1, 0));
    EXPECT_ART(1, 0, "1");
}

TEST(each_kind_of_image)
{
    static const uint8_t rgb[] = {1, 2, 3, 4, 5, 6, 7, 8, 9}, mask[] = {0, 255, 0};
    static const uint8_t rgba[] = {9, 8, 7, 255, 9, 9, 9, 0}, indexes[] = {1, 2, 9, 3, 4, 9};
    OK(linea_mode(st, "3x1x32") || linea_set_rgb(st, LINEA_COLOR, 0xabcdef));
    OK(linea_image(st, 0, 0, &(struct linea_image){LINEA_IMAGE_RGB, 3, 1, 0, rgb}));
    CHECK(shows(0x010203, 0x040506, 0x070809));
    OK(linea_image(st, 0, 0, &(struct linea_image){LINEA_IMAGE_MASK, 3, 1, 0, mask}));
    OK(linea_image(st, 0, 0, &(struct linea_image){LINEA_IMAGE_RGBA, 2, 1, 0, rgba}));
    CHECK(shows(0x090807, 0xabcdef, 0x070809));
    OK(linea_mode(st, "low"));
    OK(linea_image(st, 15, 7, &(struct linea_image){LINEA_IMAGE_INDEX, 2, 2, 3, indexes}));
    EXPECT_ART(15, 7, "12", "34");
    OK(linea_image(st, 0, 0, &(struct linea_image){LINEA_IMAGE_RGB, 0, 9, 0, NULL}));
    FAILS(linea_image(st, 0, 0, &(struct linea_image){LINEA_IMAGE_RGB, 3, 1, 8, rgb}), "stride");
    FAILS(linea_image(st, 0, 0, &(struct linea_image){LINEA_IMAGE_RGB, -1, 1, 0, rgb}), "-1x1");
    FAILS(linea_image(st, 0, 0, &(struct linea_image){LINEA_IMAGE_RGB, 1, 1}), "no pixels");
}

enum { LARGE_WIDTH = 700, LARGE_HEIGHT = 600 };

static uint8_t *large_picture(void)
{
    static uint8_t pixels[LARGE_HEIGHT * LARGE_WIDTH];
    for (size_t i = 0; i < sizeof pixels; i++)
        pixels[i] = (uint8_t)(i % 13);
    return pixels;
}

static void expect_large_picture(int left, int top)
{
    const uint8_t *pixels = large_picture();
    for (int y = max_int(top, 0); y < HEIGHT; y++)
        for (int x = max_int(left, 0); x < WIDTH; x++)
            expect_box(x, y, x, y, pixels[(y - top) * LARGE_WIDTH + x - left]);
}

TEST(an_image_in_several_strips)
{
    struct linea_image image = {LINEA_IMAGE_INDEX, LARGE_WIDTH, LARGE_HEIGHT, 0, large_picture()};
    OK(linea_image(st, -21, 3, &image));
    expect_large_picture(-21, 3);
}

TEST(a_picture_drawn_across_the_edges)
{
    struct linea_picture picture = {LARGE_WIDTH, LARGE_HEIGHT, 4, {0}, large_picture()};
    OK(linea_draw_picture(st, &picture, -5, -300));
    expect_large_picture(-5, -300);
    OK(linea_draw_picture(st, &picture, 37, 11));
    expect_large_picture(37, 11);
}

TEST(a_picture_shown_and_read_back)
{
    struct linea_picture shown = {LARGE_WIDTH, LARGE_HEIGHT, 8, {1, 2, [255] = 3}, large_picture()};
    struct linea_picture read = {0};
    OK(linea_show_picture(st, &shown) || linea_read_screen(st, &read, 0, 0));
    CHECK(read.width == LARGE_WIDTH && read.height == LARGE_HEIGHT && read.planes == 8);
    CHECK(memcmp(read.palette, shown.palette, sizeof read.palette) == 0);
    CHECK(memcmp(read.pixels, shown.pixels, (size_t)LARGE_WIDTH * LARGE_HEIGHT) == 0);

    OK(linea_set(st, LINEA_COLOR, 99) || linea_line(st, 0, 0, 0, 3));
    OK(linea_read_screen(st, &read, 1, 2));
    for (size_t y = 0; y < 4; y++)
        CHECK((read.pixels[y * LARGE_WIDTH] == 99) == (y == 1 || y == 2));

    OK(linea_mode(st, "3x1x32"));
    FAILS(linea_read_screen(st, &read, 0, 0), "linea_read_rgb");
    free(read.pixels);
    shown.palette[4] = 0x123456;
    OK(linea_set_palette(st, 0, shown.palette, 256) || linea_draw_picture(st, &shown, -3, 0));
    CHECK(shows(0, 0x123456, 0));
    OK(linea_mode(st, "low"));
}

TEST(rgb_read_from_planes)
{
    uint8_t rgb[2][2][3];
    OK(linea_put_pixel(st, 17, 5, 1) || linea_put_pixel(st, 18, 6, 4));
    EXPECT_ART(17, 5, "1.", ".4");
    OK(linea_read_rgb(st, 17, 5, 2, 2, rgb[0][0]));
    CHECK(memcmp(rgb, "\xff\0\0\xff\xff\xff\xff\xff\xff\0\0\xff", sizeof rgb) == 0);
    OK(linea_read_rgb(st, 318, 198, 2, 2, rgb[0][0]));
    FAILS(linea_read_rgb(st, 319, 198, 2, 2, rgb[0][0]), "not all on the screen");
    FAILS(linea_read_rgb(st, -1, 0, 2, 2, rgb[0][0]), "not on the screen");
}

/* Its rows are an odd number of bytes. */
TEST(a_loaded_font)
{
    struct linea_font font = {.first = 'a',
                              .last = 'b',
                              .offsets = (const uint16_t[]){0, 3, 5},
                              .form = (const uint8_t[]){0xb0, 0x48},
                              .form_width = 1,
                              .height = 2};
    OK(linea_load_font(st, &font, "tiny") || linea_set_name(st, LINEA_FONT, "tiny"));
    OK(linea_text(st, 4, 9, "bab"));
    EXPECT_ART(4, 9, "f.f.ff.", ".f.f..f");
    font.last = 256;
    FAILS(linea_load_font(st, &font, "tiny"), "0 to 255");
}
