/* The sixteen calls. */
#include "tests/library/checks.h"

enum { SOURCE_ONLY = 3, SOURCE_OR_TARGET = 7 };

TEST(addresses)
{
    struct linea_addresses addresses;
    uint8_t planes[2], first_call[4], font[4], height[2];
    OK(linea_get_addresses(st, &addresses) || linea_peek(st, addresses.table, planes, 2));
    OK(linea_peek(st, addresses.calls, first_call, 4) || linea_peek(st, addresses.fonts, font, 4));
    OK(linea_peek(st, get32(font) + 82, height, 2));
    CHECK(get16(planes) == 4 && get32(first_call) == 0xa000 && get16(height) == 6);
}

TEST(put_and_get_pixel)
{
    OK(linea_put_pixel(st, 1, 2, 9));
    CHECK(linea_get_pixel(st, 1, 2) == 9 && linea_get_pixel(st, 2, 1) == 0);
    expect_box(1, 2, 1, 2, 9);
}

TEST(lines_and_fills)
{
    static const struct linea_point triangle[] = {{100, 100}, {140, 100}, {100, 140}};
    OK(linea_set_name(st, LINEA_COLOR, "red") || linea_arbitrary_line(st, 10, 12, 12, 10));
    EXPECT_ART(10, 10, "..1", ".1.", "1..");
    OK(linea_polygon_row(st, triangle, 3, 110));
    expect_box(100, 110, 130, 110, 1);
    OK(linea_set_pattern(st, (const uint16_t[]){0xff00, 0x00ff}, 2, 1));
    OK(linea_horizontal_line(st, 2, 30, 17) || linea_filled_rect(st, 6, 31, 10, 32));
    EXPECT_ART(0, 30, "..111111........11", "........111", "......11");
    FAILS(linea_polygon_row(st, triangle, 0, 110), "1 to 32767");
}

TEST(patterns)
{
    static const uint16_t planes[4][16] = {{0xc000}, {0xa000}, {0}, {0x1000}};
    static uint16_t tall[256] = {[199] = 0x8000};
    OK(linea_set_pattern(st, planes[0], 16, 4) || linea_horizontal_line(st, 0, 0, 15));
    EXPECT_ART(0, 0, "3128");
    OK(linea_set_pattern(st, tall, 256, 1) || linea_filled_rect(st, 0, 1, 15, 199));
    EXPECT_ART(0, 199, "f");
    OK(linea_set_pattern(st, NULL, 0, 0) || linea_horizontal_line(st, 0, 5, 2));
    EXPECT_ART(0, 5, "fff");
    FAILS(linea_set_pattern(st, tall, 3, 1), "256 rows");
    FAILS(linea_set_pattern(st, tall, 32, 2), "up to 16");
}

TEST(blits)
{
    /* Two planes, one after the other, three words wide. */
    uint16_t apart[2][2][3] = {{{0, 0x8000, 0}, {0, 0x0001, 0}}, {{0, 0xc000, 0}, {0}}};
    uint16_t back[2][2][3] = {{{0}}};
    const uint16_t stripes[] = {0xffff, 0};
    struct linea_raster host = {apart[0][0], 0, 16, 0, 2, 6, 12};
    struct linea_raster screen = {NULL, 0, 5, 7, 8, 160, 2};
    OK(linea_bitblt(st, &(struct linea_blit){16, 2, 2, 0, 0, {SOURCE_ONLY}, host, screen}));
    EXPECT_ART(5, 7, "32", "...............1");

    host.bits = back[0][0];
    OK(linea_bitblt(st, &(struct linea_blit){16, 2, 2, 0, 0, {SOURCE_ONLY}, screen, host}));
    CHECK(memcmp(apart, back, sizeof back) == 0);

    screen.y = 21;
    OK(linea_bitblt(
        st, &(struct linea_blit){16, 2, 2, 0, 0, {SOURCE_ONLY}, host, screen, stripes, 2, 0, 2}));
    EXPECT_ART(20, 22, "1");

    host.next_line = 5;
    FAILS(linea_bitblt(st, &(struct linea_blit){1, 1, 1, 0, 0, {0}, host, screen}), "even");
}

TEST(a_form_in_the_daemon_may_run_upwards)
{
    struct linea_raster upwards = {NULL, LINEA_RAM + 2, 0, 0, 2, -2, 0};
    struct linea_raster screen = {NULL, 0, 0, 0, 8, 160, 2};
    OK(linea_poke(st, LINEA_RAM, "\x80\0\x40\0", 4));
    OK(linea_bitblt(st, &(struct linea_blit){2, 2, 1, 0, 0, {SOURCE_ONLY}, upwards, screen}));
    EXPECT_ART(0, 0, ".1", "1.");
}

TEST(a_blit_colours_one_plane_by_its_four_operations)
{
    enum { ZERO = 0, NOT_SOURCE = 12, ONE = 15 };
    struct linea_raster host = {(uint16_t[]){0x8000}, 0, 0, 0, 2, 2, 0};
    struct linea_raster screen = {NULL, 0, 0, 0, 8, 160, 2};
    OK(linea_bitblt(st, &(struct linea_blit){
                            2, 1, 4, 3, 5, {ZERO, NOT_SOURCE, SOURCE_ONLY, ONE}, host, screen}));
    EXPECT_ART(0, 0, "35");
}

TEST(copy_raster)
{
    enum { TRANSPARENT = 2, VDI_RED = 2 };
    uint16_t icon[2] = {0x8000, 0x4000}, grabbed[2][4] = {{0}};
    const struct linea_form screen = {0}, mono = {icon, 1, 2, 1}, colour = {grabbed[0], 1, 2, 4};
    const struct linea_corners too_large = {0, 0, 16, 2}, drawn = {33, 40, 99, 99};
    OK(linea_set(st, LINEA_COPYTRAN, 1));
    OK(linea_copy_raster(st, &mono, too_large, &screen, 33, 40, TRANSPARENT, VDI_RED, 0));
    EXPECT_ART(33, 40, "1.", ".1");
    OK(linea_set(st, LINEA_COPYTRAN, 0));
    OK(linea_copy_raster(st, &screen, drawn, &colour, 0, 0, SOURCE_OR_TARGET, 0, 0));
    CHECK(memcmp(grabbed, (uint16_t[2][4]){{0x8000}, {0x4000}}, sizeof grabbed) == 0);
    OK(linea_copy_raster(st, &colour, (struct linea_corners){-3, -1, 9, 9}, &screen, 0, 0,
                         SOURCE_ONLY, 0, 0));
    EXPECT_ART(3, 1, "1.", ".1");
}

TEST(textblt)
{
    static const uint16_t form[] = {0xffff, 0xffff, 0xffff, 0x5000, 0xffff, 0x2000};
    int32_t pen = 0;
    OK(linea_set(st, LINEA_DESTX, 60) || linea_set(st, LINEA_DESTY, 70));
    OK(linea_textblt(st, &(struct linea_glyph){form, 4, 17, 1, 3, 2}) || linea_textblt(st, NULL));
    EXPECT_ART(60, 70, "f.ff.f", ".f..f.");
    CHECK(linea_get(st, LINEA_DESTX, &pen) == 0 && pen == 66);
}

TEST(sprites)
{
    const struct linea_sprite sprite = {1, 2, 1, 2, 4, {{0xc000, 0x4000}, [15] = {0, 0x0001}}};
    struct linea_save_block save = {{0}};
    OK(linea_undraw_sprite(st, &save) || linea_put_pixel(st, 50, 50, 7));
    OK(linea_draw_sprite(st, 50, 52, &sprite, &save) || linea_draw_sprite(st, 1, 2, &sprite, NULL));
    EXPECT_ART(0, 0, "24");
    EXPECT_ART(15, 15, "4");
    EXPECT_ART(49, 50, "24");
    EXPECT_ART(64, 65, "4");
    check_screen();
    OK(linea_undraw_sprite(st, &save));
    EXPECT_ART(49, 50, "07");
    EXPECT_ART(64, 65, "0");
    OK(linea_put_pixel(st, 49, 50, 3) || linea_undraw_sprite(st, &save));
    EXPECT_ART(49, 50, "3");
}

TEST(the_pointer)
{
    const struct linea_mouse_form form = {3, 4, 1, 0, 2, {0x1234}, {0x5678}};
    static const enum linea_field wanted[] = {LINEA_M_POS_HX, LINEA_M_POS_HY, LINEA_M_CDB_FG,
                                              LINEA_MASK_FORM};
    int32_t values[3 + 32];
    OK(linea_transform_mouse(st, &form) || linea_get_many(st, wanted, 4, values, COUNT_OF(values)));
    CHECK(memcmp(values, (int32_t[]){3, 4, 1, 0x1234, 0x5678}, 5 * sizeof *values) == 0);
    for (int i = 0; i < 3; i++)
        OK(linea_hide_mouse(st));
    CHECK(linea_show_mouse(st, 1) == 0 && answers("get M_HID_CT", "ok M_HID_CT=2"));
    CHECK(linea_show_mouse(st, 0) == 0 && answers("get M_HID_CT", "ok M_HID_CT=0"));
}

static int after_three_spans(void *count)
{
    return ++*(int *)count == 3;
}

TEST(seed_fills)
{
    enum { VDI_BLACK = 1, OWN_COLOUR = -1 };
    int spans = 0;
    OK(linea_line(st, 0, 9, 319, 9) || linea_put_pixel(st, 5, 0, 3));
    expect_box(0, 9, 319, 9, INK);
    OK(linea_set(st, LINEA_COLOR, 5) || linea_seed_fill(st, 20, 1, VDI_BLACK));
    expect_box(0, 0, 319, 8, 5);
    check_screen();

    linea_on_seed_abort(st, after_three_spans, &spans);
    OK(linea_set(st, LINEA_COLOR, 6) || linea_seed_fill(st, 9, 10, OWN_COLOUR));
    expect_box(0, 10, 319, 12, 6);
    check_screen();
    linea_on_seed_abort(st, NULL, NULL);
    OK(linea_seed_fill(st, 9, 199, OWN_COLOUR));
    expect_box(0, 10, 319, 199, 6);
    CHECK(spans == 3);
}
