/* Bouncing sprites, written as for an Atari ST with Pure C. A key ends it.
 *
 *     cc sprites.c $(pkg-config --cflags --libs linea-purec) -o sprites */
#include <linea.h>
#include <tos.h>

#define BALLS 12

static const int disc[16] = {0x07e0, 0x1ff8, 0x3ffc, 0x7ffe, 0x7ffe, 0xffff, 0xffff, 0xffff,
                             0xffff, 0xffff, 0xffff, 0x7ffe, 0x7ffe, 0x3ffc, 0x1ff8, 0x07e0};
static const int gleam[16] = {0, 0, 0x0e00, 0x1c00, 0x3800, 0x3000, 0x2000};
static const int colours[16] = {0x002, 0x700, 0x740, 0x770, 0x070, 0x067, 0x237, 0x707,
                                0x013, 0x124, 0x235, 0x346, 0x222, 0x444, 0x555, 0x777};
static const int checks[8] = {0xf0f0, 0xf0f0, 0xf0f0, 0xf0f0, 0x0f0f, 0x0f0f, 0x0f0f, 0x0f0f};

static struct ball {
    SDB sprite;
    int x, y, dx, dy; /* in sixteenths of a pixel */
    SSB behind;
} balls[BALLS];

static int width, ground;

static void draw_scenery(void)
{
    int band;
    for (band = 0; band < 4; band++) {
        set_fg_bp(Linea->v_planes < 4 ? 0 : 8 + band);
        filled_rect(0, ground * band / 4, width - 1, ground - 1);
    }
    set_fg_bp(13);
    set_pattern(checks, 7, 0);
    filled_rect(0, ground, width - 1, Vdiesc->v_rez_vt - 1);
    set_wrt_mode(TRANS);
    set_text_blt(Fonts->font[2], 0, 1, 0, 15, 0);
    print_string(width / 2 - 70, 24, 2, "LINE-A SPRITES");
    set_text_blt(Fonts->font[0], 0, 0, 0, 15, 0);
    print_string(width / 2 - 39, 46, 0, "Press any key");
}

static void launch(struct ball *ball, int colour)
{
    int row;
    ball->sprite.form = VDIFM;
    ball->sprite.bgcol = Linea->v_planes < 4 ? 1 : colour;
    ball->sprite.fgcol = Linea->v_planes < 4 ? 0 : 15;
    for (row = 0; row < 16; row++) {
        ball->sprite.image[2 * row] = disc[row];
        ball->sprite.image[2 * row + 1] = gleam[row];
    }
    ball->x = (int)(Random() % (width - 16)) * 16;
    ball->y = (int)(Random() % (ground / 2)) * 16;
    ball->dx = (int)(Random() % 64) - 32;
}

static void move(struct ball *ball)
{
    if (ball->x + ball->dx < 0 || ball->x + ball->dx > (width - 16) * 16)
        ball->dx = -ball->dx;
    ball->x += ball->dx;
    if (ball->y + ball->dy + 1 > (ground - 16) * 16) {
        ball->dy = -ball->dy;
    } else {
        ball->y += ball->dy + 1;
        ball->dy += 2;
    }
}

int main(void)
{
    int i, old_colours[16];
    linea_init();
    width = Vdiesc->v_rez_hz;
    ground = Vdiesc->v_rez_vt * 7 / 8;
    for (i = 0; i < 16; i++)
        old_colours[i] = Setcolor(i, -1);
    Setpalette(colours);
    hide_mouse();
    draw_scenery();
    for (i = 0; i < BALLS; i++)
        launch(&balls[i], 1 + i % 7);

    while (!Cconis()) {
        for (i = 0; i < BALLS; i++) {
            move(&balls[i]);
            draw_sprite(balls[i].x / 16, balls[i].y / 16, &balls[i].sprite, &balls[i].behind);
        }
        Vsync();
        for (i = BALLS - 1; i >= 0; i--) /* backwards, since they may overlap */
            undraw_sprite(&balls[i].behind);
    }
    Cnecin();
    Setpalette(old_colours);
    show_mouse(1);
    return 0;
}
