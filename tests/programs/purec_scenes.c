/* Small programs in the style of the ST, one for each test in test_purec.py. */
#include "tests/programs/scenes.h"

#include <ext.h>
#include <linea.h>
#include <screen.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tos.h>

typedef struct {
    void *fd_addr;
    int fd_w, fd_h, fd_wdwidth, fd_stand, fd_nplanes, fd_r1, fd_r2, fd_r3;
} MFDB;

/* Names that the library uses inside. */
int table, vdiesc, fields;

static short stripes[4] = {(short)0xff00, 0x0ff0, 0x00ff, 0x1234};

static void shapes(void)
{
    PATTERN rows;
    int star[] = {320, 0, 430, 150, 640, 200, 320, 400, 0, 200};
    set_pattern(rows, 1, 0);
    rows[0] = 0x5555;
    rows[1] = (short)0xaaaa;
    filled_rect(0, 0, 640, 400);
    rows[0] = 0x7ff00f;
    filled_polygon(star, 5);
    set_wrt_mode(XOR);
    set_ln_mask(0xf0c0);
    draw_line(0, 0, 640, 400);
    printf("%x\n", Linea->ln_mask);
    horizontal_line(10, 20, 630);
    set_clipping(100, 100, 199, 199, 1);
    Linea->xmx_clip = 150;
    filled_rect(0, 0, 640, 400);
    printf("%d %d %d %d\n", Linea->x1, Linea->y1, Linea->x2, Linea->y2);
    draw_circle(320, 200, 0, 1);
    put_pixel(640, 400, 1);
    put_pixel(1, 0, 0);
    printf("%d %d\n", get_pixel(1, 0), get_pixel(320, 200));
}

static void colours(void)
{
    static int planes[4][16] = {{0xffff}, {0}, {0xff00}, {0x00ff}};
    int last = (1 << Linea->v_planes) - 1;
    set_fg_bp(last - 2);
    draw_circle(50, 50, 5, 3);
    horizontal_line(0, 0, 15);
    Linea->fg_bp_1 = 0;
    horizontal_line(0, 1, 15);
    set_fg_bp(15);
    Linea->patptr = planes;
    Linea->multifill = Linea->v_planes == 4;
    horizontal_line(0, 2, 15);
}

static void text(void)
{
    static int offsets[] = {0, 4, 12};
    FONT_HDR own = {.ade_lo = 'a', .ade_hi = 'b', .frm_wdt = 2, .frm_hgt = 4};
    set_text_blt(Fonts->font[2], 0, 0, 0, 1, 0);
    print_string(10, 10, 3, "A\204");
    text_blt(-1, 0, 'C');
    set_wrt_mode(TRANS);
    set_text_blt(NULL, 0, 5, 0, 1, 0);
    print_string(10, 40, -2, "DE");
    own.ch_ofst = offsets;
    own.fnt_dta = stripes;
    set_text_blt(&own, 0, 0, 0, 1, 0);
    print_string(0, 100, 0, "b?a");
    printf("%d\n", Linea->destx);
    for (const FONT_HDR *font = Vdiesc->font_ring[1]; font; font = font->next)
        printf("%d %d %d\n", font->frm_hgt, font->ch_ofst['A'], font->flags.mono_spaced);
}

static void blits(void)
{
    short copy[4] = {0};
    BITBLT in = {16, 4, 1, 0, 0, {3}, 0, 0, stripes, 2, 2, 0, 3, 1, Physbase(), 2, 80, 2};
    BITBLT out = {16, 4, 1, 0, 0, {3}, 3, 0, (char *)Logbase() + 80, 2, 80, 2, 0, 0, copy, 2, 2, 2};
    BITBLT invert = {641, 401, 1, 0, 0, {10}, 0, 0, NULL, 0, 0, 0, 0, 0, Physbase(), 2, 80, 2};
    bit_blt(&in);
    bit_blt(&out);
    bit_blt(&invert);
    printf("%d\n", memcmp(copy, stripes, sizeof copy));
}

static void copy_to_row(int y)
{
    const int points[] = {0, 0, 15, 3, 8, y};
    memcpy(Linea->ptsin, points, sizeof points);
    Linea->intin[0] = 3;
    copy_raster();
}

static void store_halves(int *words, const void *pointer, uintptr_t mask)
{
    words[0] = (int)((uintptr_t)pointer >> 16 & mask);
    words[1] = (int)((uintptr_t)pointer & 0xffff);
}

/* ASan may move locals off the stack, where no cut address can be traced. */
__attribute__((no_sanitize("address"))) static void rasters(void)
{
    struct {
        void *address;
        short width, height, words, standard, planes, reserved[3];
    } narrow = {stripes, 16, 4, 1, 0, 1};
    MFDB source = {stripes, 16, 4, 1, 0, 1}, screen = {0},
         physical = {Physbase(), 640, 400, 40, 0, 1};
    const void *pointers[] = {&source, &screen};
    memcpy(&Linea->contrl[7], (const void *)&pointers[0], sizeof pointers[0]);
    memcpy(&Linea->contrl[9], (const void *)&pointers[1], sizeof pointers[1]);
    copy_to_row(0);
    store_halves(&Linea->contrl[7], &narrow, UINTPTR_MAX);
    store_halves(&Linea->contrl[9], &physical, UINTPTR_MAX);
    copy_to_row(10);
    store_halves(&Linea->contrl[7], &source, 0xffff);
    copy_to_row(20);
    static MFDB lasting = {stripes, 16, 4, 1, 0, 1};
    store_halves(&Linea->contrl[7], &lasting, 0xffff);
    copy_to_row(30);
    store_halves(&Linea->contrl[7], NULL, 0);
    copy_to_row(40);
}

static int after_three_spans(void)
{
    return ++table == 3;
}

static void fill_at(int x, int y)
{
    Linea->ptsin[0] = x;
    Linea->ptsin[1] = y;
    Linea->intin[0] = -1;
    Linea_funp->funp[15]();
}

static void fills(void)
{
    draw_line(100, 0, 100, 199);
    draw_line(200, 0, 200, 199);
    set_fg_bp(2);
    fill_at(0, 0);
    ((int *)Vdiesc->cur_work)[15] = 5;
    fill_at(150, 0);
    Linea->fill_abort = after_three_spans;
    fill_at(250, 0);
}

static void sprites(void)
{
    SDB block = {8, 8, VDIFM, 1, 2};
    void *tight = malloc(8 + 64 * (size_t)Linea->v_planes);
    SSB saved;
    for (int i = 0; i < 32; i++)
        block.image[i] = i & 1 ? 0xff00 : 0xffff;
    draw_sprite(20, 20, &block, &saved);
    block.fgcol = 3;
    draw_sprite(25, 25, &block, tight);
    printf("%d\n", get_pixel(20, 20));
    Vsync();
    undraw_sprite(tight);
    free(tight);
    Cnecin();
}

static volatile int ticks, clicks;

static void on_tick(void)
{
    ticks++;
}

static void on_click(void)
{
    clicks++;
}

static void mouse(void)
{
    MFORM form = {3, 4, 1, 0, 1, {0x1234}, {0x5678}};
    transform_mouse(&form);
    hide_mouse();
    hide_mouse();
    show_mouse(1);
    Vdiesc->user_but = on_click;
    Vdiesc->user_tim = on_tick;
    while (ticks < 3)
        continue;
    printf("%d %d\n", Vdiesc->m_hid_ct, Vdiesc->m_pos_hy);
    while (!Vdiesc->mouse_bt)
        continue;
    printf("%d %d\n", Vdiesc->gcurx, Vdiesc->gcury);
    while (clicks < 2)
        continue;
    Vdiesc->gcurx = 7;
}

static void neighbours(void)
{
    int wide[16] = {0x001, 0x002, 0x003};
    short narrow[16] = {0x100, 0x200, 0x300};
    Setpalette(wide);
    printf("%x ", Setcolor(1, -1));
    Setpalette((void *)narrow);
    printf("%x ", Setcolor(1, -1));
    Setpalette((void *)wide);
    printf("%x ", Setcolor(2, 0x777));
    Setpalette(0L);
    Setcolor(3, 0xfff);
    Cconws("\033Y\042\043A");
    Cconout('B');
    long first = Random(), second = Random();
    printf("%d %d %d %d\n", Getrez(), Vdiesc->v_cur_xy[0], Vdiesc->v_cur_xy[1],
           first != second && (first | second) >> 24 == 0);
}

static void keys(void)
{
    printf("%d %d\n", Cconis(), Bconstat(2));
    while (!Cconis())
        Vsync();
    for (long key = Cconin(); (key & 255) != '\r'; key = Bconin(2))
        printf("%lx\n", key);
}

static void mode(void)
{
    put_pixel(0, 0, 1);
    while (Getrez() != 2)
        Vsync();
    filled_rect(0, 0, Vdiesc->v_rez_hz, Vdiesc->v_rez_vt);
    printf("%d %d\n", Linea->v_planes, Linea->v_lin_wr);
}

static void refusals(void)
{
    set_wrt_mode(9);
    for (int i = 0; i < 100; i++)
        draw_line(0, 0, 9, 0);
    put_pixel(5, 5, 1);
}

static void screens(void)
{
    char *first = Physbase(), *second = Malloc(32000);
    Setcolor(1, 0x123);
    Setscreen(-1L, -1L, 0); /* NOLINT(performance-no-int-to-ptr) */
    set_clip(0, 0, 9, 0, 1);
    Setscreen(second, first, -1);
    set_fg_bp(1);
    filled_rect(0, 0, 319, 199);
    Setscreen(first, second, -1);
    printf("%d %d %x\n", Linea->v_planes, get_pixel(0, 0), *(unsigned short *)second);
    memset(Logbase(), 0xff, 160);
    Cnecin();
    Mfree(second);
    Setscreen(first, first, -1);
}

static void files(void)
{
    char row[80];
    int handle = (int)Fopen("A:\\ART\\TITLE.PIC", FO_READ);
    printf("%ld %ld\n", filelength(handle), Fopen("none", FO_READ));
    Fseek(2, handle, 0);
    Fread(handle, 32000, Physbase());
    Fclose(handle);
    put_pixel(15, 0, 1);
    memcpy(row, Physbase(), sizeof row);
    memmove((char *)Physbase() + 80, row, sizeof row);
    handle = (int)Fcreate("saved", 0);
    Fwrite(handle, 160, Logbase());
    Pterm(Fclose(handle));
}

static void typing(void)
{
    LINE line = {.maxlen = 9};
    Goto_pos(2, 3);
    Blink_off();
    printf("%ld %d %d\n", Crawio(0xff), kbhit(), Get_blink() > 0);
    while (!Kbshift(-1))
        delay(1);
    Cconrs(&line);
    printf("%.*s %c\n", line.actuallen, line.buffer, getche());
}

static void circles(void)
{
    set_clip(0, 0, 9, 9, 1);
    set_wrt_mode(XOR);
    for (int radius = 0; radius < 50; radius++)
        draw_circle(radius % 10 * 110, radius / 10 * 110, radius, 1 + radius % 3);
    draw_circle(-30000, 300, 30500, 2);
}

static void on_any_screen(void)
{
    SDB block = {0, 0, VDIFM, 1, 2, {0xffff}};
    SSB saved;
    Setcolor(5, 0x123);
    set_fg_bp(5);
    filled_rect(0, 0, 9, 9);
    put_pixel(20, 0, get_pixel(1, 1));
    printf("%d %d\n", get_pixel(20, 0), get_pixel(-1, 0));
    for (int i = 0; i < 2; i++) {
        draw_sprite(30, 30, &block, saved);
        printf("%d", get_pixel(30, 30));
        undraw_sprite(saved);
        printf("%d", get_pixel(30, 30));
        Setcolor(5, 0x070);
    }
}

static void by_number(void)
{
    static const int triangle[] = {0, 10, 20, 10, 0, 30};
    int (*const *calls)(void) = Linea_funp->funp;
    Linea->ptsin[0] = 3;
    Linea->ptsin[1] = 4;
    Linea->intin[0] = 9;
    calls[0]();
    calls[1]();
    printf("%d", calls[2]());
    memcpy(Linea->ptsin, triangle, sizeof triangle);
    Linea->contrl[1] = 3;
    Linea->y1 = 15;
    calls[6]();
    calls[10]();
    calls[10]();
    calls[9]();
    calls[11]();
    printf(" %d %d\n", Vdiesc->m_hid_ct, Vdiesc->m_pos_hx);
    calls[7]();
}

static void calendar(void)
{
    printf("%lu\n", Gettime());
    Fclose((int)Fcreate("gone", 0));
    printf("%d ", Fdelete("GONE"));
    printf("%d\n", Fdelete("gone"));
}

static void bad_screens(void)
{
    char *page = Malloc(32002);
    Setscreen(page + 1, page + 1, 3);
    Setscreen(page, page, -1);
    printf("%d\n", Physbase() == page);
    Mfree(page);
}

static void print_buttons(void)
{
    printf("%d\n", Vdiesc->mouse_bt);
}

static void taps(void)
{
    Cconis(); /* taking the keys can leave an event for a look that a stopped clock never brings */
    Vdiesc->user_but = print_buttons;
    print_buttons();
    Cnecin();
}

int cdecl main(int argc, char **argv)
{
    static const struct scene scenes[] = {SCENE(shapes),        SCENE(colours),
                                          SCENE(text),          SCENE(blits),
                                          SCENE(rasters),       SCENE(fills),
                                          SCENE(sprites),       SCENE(mouse),
                                          SCENE(neighbours),    SCENE(keys),
                                          SCENE(mode),          SCENE(refusals),
                                          SCENE(screens),       SCENE(files),
                                          SCENE(typing),        SCENE(circles),
                                          SCENE(on_any_screen), SCENE(by_number),
                                          SCENE(calendar),      SCENE(bad_screens),
                                          SCENE(taps),          {0}};
    setvbuf(stdout, NULL, _IOLBF, 0);
    linea_init();
    return play_scene(scenes, argc, argv);
}
