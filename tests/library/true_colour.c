/* The calls that carry the caller's memory, on a true-colour screen. */
#include "tests/library/checks.h"

enum { PAPER = 0x0b1f3a, RED = 0xff0000, GREEN = 0x00ff00 };

static void enter_true_colour(void)
{
    OK(linea_mode(st, "64x32x32") || linea_set_rgb(st, LINEA_PAPER, PAPER) || linea_clear(st));
}

static void leave_true_colour(void)
{
    OK(linea_sync(st) || linea_mode(st, "low"));
}

static const struct linea_sprite corners = {0, 0, 1, 2, 1, {{0, 0x8000}, [15] = {0x0001, 0}}};

TEST(sprites_in_true_colour)
{
    struct linea_save_block first, second;
    enter_true_colour();
    OK(linea_set_rgb(st, LINEA_COLOR, 0x123456) || linea_pixel(st, 20, 20));
    OK(linea_draw_sprite(st, 5, 5, &corners, &first));
    OK(linea_draw_sprite(st, 37, 5, &corners, &second));
    CHECK(linea_get_pixel(st, 5, 5) == RED && linea_get_pixel(st, 20, 20) == GREEN);
    OK(linea_undraw_sprite(st, &first) || linea_undraw_sprite(st, &second));
    CHECK(linea_get_pixel(st, 20, 20) == 0x123456 && linea_get_pixel(st, 52, 20) == PAPER);
    leave_true_colour();
}

TEST(only_sprites_that_are_never_undrawn_are_forgotten)
{
    struct linea_save_block lasting, passing;
    enter_true_colour();
    OK(linea_draw_sprite(st, 5, 5, &corners, &lasting));
    for (int i = 0; i < 300; i++)
        OK(linea_draw_sprite(st, 37, 5, &corners, &passing) || linea_undraw_sprite(st, &passing));
    OK(linea_undraw_sprite(st, &lasting));
    CHECK(linea_get_pixel(st, 5, 5) == PAPER);
    OK(linea_draw_sprite(st, 5, 5, &corners, &lasting));
    for (int i = 0; i < 256; i++)
        OK(linea_draw_sprite(st, 37, 5, &corners, &passing));
    FAILS(linea_undraw_sprite(st, &lasting), "forgotten");
    leave_true_colour();
}

TEST(forms_of_whole_pixels)
{
    uint16_t pixels[16][2] = {[3] = {0x0012, 0x3456}};
    const struct linea_form form = {*pixels, 1, 1, 32}, screen = {0};
    enter_true_colour();
    OK(linea_copy_raster(st, &form, (struct linea_corners){3, 0, 3, 0}, &screen, 9, 7, 3, 0, 0));
    OK(linea_copy_raster(st, &screen, (struct linea_corners){8, 7, 9, 7}, &form, 0, 0, 3, 0, 0));
    CHECK(pixels[0][0] == 0x000b && pixels[0][1] == 0x1f3a && pixels[1][1] == 0x3456);
    leave_true_colour();
}

static int never_abort(void *context)
{
    return context != NULL;
}

TEST(a_seed_fill_that_can_be_aborted_keeps_an_exact_colour)
{
    enter_true_colour();
    linea_on_seed_abort(st, never_abort, NULL);
    OK(linea_set_rgb(st, LINEA_COLOR, 0x123456) || linea_seed_fill(st, 0, 0, -1));
    CHECK(linea_get_pixel(st, 63, 31) == 0x123456);
    leave_true_colour();
}
