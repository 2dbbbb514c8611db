/* Programs that treat the screen as memory. Pixel 0 alone tells which way round a word's bytes
 * are. */
#include "tests/programs/pages.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static _Alignas(256) unsigned char other[SIZE];

/* Each of these leaves pixel 0 set, and no other. */

static void copied_from_the_screen(void)
{
    put_pixel(0, 0, 1);
    show(memcpy(page, first, SIZE));
}

static void copied_twice_and_by_rows(void)
{
    put_pixel(0, 0, 1);
    memcpy(other, first, SIZE);
    for (int i = 0; i < SIZE; i += ROW)
        memcpy(page + i, other + i, ROW);
    show(page);
}

static void copied_from_an_array(void)
{
    show(memcpy(page, picture, SIZE));
}

static void read_by_gemdos(void)
{
    int handle = file_with(picture, SIZE);
    Fread(handle, 1, page);
    Fread(handle, SIZE - 1, page + 1);
    show(page);
}

static void read_and_blitted(void)
{
    Fread(file_with(picture, SIZE), SIZE, page);
    blit_word(page, first, 0);
}

static void read_turned_and_blitted(void)
{
    Fread(file_with(picture, SIZE), SIZE, page);
    *(unsigned short *)page = (unsigned short)(page[0] << 8 | page[1]);
    blit_word(page, first, 0);
}

static void unpacked_in_odd_runs(void)
{
    memcpy(page, picture, 1);
    memset(page + 1, 0xff, 2);
    memset(page + 1, 0, SIZE - 1);
    memset(page, 0, 1);
    memset(page, 0x80, 1);
    show(page);
}

static void blitted_out_and_saved(void)
{
    put_pixel(0, 0, 1);
    blit_word(first, page, 0);
    Fread(file_with(page, SIZE), SIZE, first);
}

static void blitted_out_and_copied_back(void)
{
    put_pixel(0, 0, 1);
    blit_word(first, page, 0);
    memcpy(first, page, SIZE);
}

static void fresh_from_malloc(void)
{
    char *used = malloc(SIZE);
    for (int i = 0; i < SIZE; i++)
        ((volatile char *)used)[i] = (char)i;
    free(used);
    show(malloc(SIZE));
    put_pixel(0, 0, 1);
}

static void read_by_stdio(void)
{
    FILE *file = tmpfile();
    if (!file)
        return;
    fwrite(picture, ROW, SIZE / ROW, file);
    fseek(file, 0, SEEK_SET);
    fread(first, SIZE, 1, file);
    fseek(file, 0, SEEK_SET);
    fwrite(first, 1, SIZE, file);
    fseek(file, 0, SEEK_SET);
    if (fread(page, 2, SIZE, file) == SIZE / 2)
        show(page);
    fclose(file);
}

static void stored_as_short(void)
{
    unsigned short *words = memcpy(page, picture, SIZE);
    words[0] = 0x8000;
    Setscreen(words, words, KEEP);
}

static void filled_by_a_blit(void)
{
    blit_word(&(unsigned short){0x8000}, page, 0);
    show(page);
}

static void draw_unseen(void *screen)
{
    Setscreen(screen, first, KEEP);
    put_pixel(0, 0, 1);
    show(first);
}

static void drawn_unseen_and_shown(void)
{
    draw_unseen(page);
    show(page);
}

static void drawn_unseen_and_copied(void)
{
    draw_unseen(page);
    memcpy(other, page, SIZE);
    memcpy(first, other, SIZE);
}

static void drawn_unseen_and_blitted(void)
{
    draw_unseen(memcpy(page, first, SIZE));
    blit_word(page, first, 0);
    if (page[0] != 0x80)
        puts("the page has changed");
}

static void drawn_unseen_and_saved(void)
{
    draw_unseen(page);
    Fread(file_with(page, SIZE), SIZE, first);
}

static void copied_and_copied_back_as_a_raster(void)
{
    static struct {
        void *address;
        int width, height, words, standard, planes;
    } forms[2] = {{page, 640, 400, 40, 0, 1}};
    put_pixel(0, 0, 1);
    memcpy(page, first, SIZE);
    memset(first, 0, SIZE);
    memcpy(&Linea->contrl[7], (const void *)(void *[]){&forms[0], &forms[1]}, 2 * sizeof(void *));
    memcpy(Linea->ptsin, (int[]){0, 0, 639, 399, 0, 0}, 6 * sizeof(int));
    Linea->intin[0] = 3;
    copy_raster();
}

static void left_and_come_back_to(void)
{
    put_pixel(0, 0, 1);
    show(page);
    filled_rect(0, 0, 99, 99);
    show(first);
}

static void cleared_with_its_block(void)
{
    char *block = malloc(SIZE + 512), *screen = block + 256;
    show(screen);
    filled_rect(0, 0, 639, 399);
    memset(block, 0, SIZE + 512);
    put_pixel(0, 0, 1);
}

static void cleared_by_half_a_word(void)
{
    show(page);
    horizontal_line(8, 0, 15);
    put_pixel(0, 0, 1);
    memset(page + 1, 0, 1);
    show(first);
    show(page);
}

/* Every kind of call, with nothing else to bring the page up to date. */
static void draw_everything(void)
{
    SDB block = {3, 9, VDIFM, 1, 1};
    SSB kept, undone;
    for (int i = 0; i < 32; i++)
        block.image[i] = 0xffff;
    Cconws("\033Y\060\060VT52");
    blit_word(&(unsigned short){0x1234}, Logbase(), 399);
    set_text_blt(Fonts->font[2], 0, 16, 900, 1, 0);
    print_string(600, 300, 0, "up");
    draw_circle(500, 300, 30, 1);
    Linea->ptsin[0] = 500;
    Linea->ptsin[1] = 300;
    Linea->intin[0] = -1;
    seed_fill();
    draw_circle(500, 20, 30, 1);
    set_text_blt(NULL, 0, 0, 0, 1, 0);
    print_string(0, -3, 0, "Ag|_");
    draw_line(0, 90, 300, 60);
    horizontal_line(0, 95, 640);
    filled_rect(5, 100, 50, 120);
    filled_polygon((int[]){0, 130, 99, 135, 40, 160}, 3);
    draw_sprite(70, 180, &block, kept);
    draw_sprite(70, 210, &block, undone);
    undraw_sprite(undone);
}

static void everything_on_the_screen(void)
{
    draw_everything();
}

static void everything_on_a_page(void)
{
    show(page);
    draw_everything();
    show(first);
    bit_blt(&(BITBLT){640, 400, 1, 0, 0, {3}, 0, 0, page, 2, ROW, 2, 0, 0, first, 2, ROW, 2});
}

/* Those off the screen too, and over ink of every kind. The page is shown as it is in memory. */
static void plot_in_each_mode(void)
{
    for (int resolution = 0; resolution < 3; resolution++) {
        Setscreen(page, other, resolution);
        for (int i = 0; i < 4; i++)
            put_pixel(i & 1 ? -1 : 640, i & 2 ? 0 : 400, 1);
        for (int i = 0; i < 3000; i++)
            put_pixel(i * 7 % Vdiesc->v_rez_hz, i % 2 * (Vdiesc->v_rez_vt - 1), i / 3);
        static unsigned char drawn[SIZE], kept[SIZE];
        bit_blt(&(BITBLT){640, 400, 1, 0, 0, {3}, 0, 0, page, 2, ROW, 2, 0, 0, drawn, 2, ROW, 2});
        Setscreen(other, other, KEEP);
        bit_blt(&(BITBLT){640, 400, 1, 0, 0, {3}, 0, 0, page, 2, ROW, 2, 0, 0, kept, 2, ROW, 2});
        if (memcmp(drawn, kept, SIZE) != 0)
            printf("the page differs in resolution %d\n", resolution);
    }
}

/* As a viewer of DEGAS pictures does, for which an int had 16 bits. */
static void palette_from_a_file(void)
{
    static const unsigned char header[34] = {0, 0, 0x07, 0x00, 0x01, 0x23, [32] = 0x00, 0x56};
    int colours[16];
    Setscreen(first, first, 0);
    Fread(file_with(header, sizeof header), sizeof header, page);
    Setpalette(page + 2);
    if (Setcolor(0, KEEP) != 0x700 || Setcolor(1, 0) != 0x123 || Setcolor(15, 0) != 0x056)
        puts("wrong from the header");
    Fread(file_with(header + 2, 32), 32, colours);
    Setpalette(colours);
    if (Setcolor(1, KEEP) != 0x123 || Setcolor(15, KEEP) != 0x056)
        puts("wrong from an array of int");
}

int main(int argc, char **argv)
{
    static const struct scene scenes[] = {
        SCENE(copied_from_the_screen),
        SCENE(copied_twice_and_by_rows),
        SCENE(copied_from_an_array),
        SCENE(read_by_gemdos),
        SCENE(read_and_blitted),
        SCENE(read_turned_and_blitted),
        SCENE(unpacked_in_odd_runs),
        SCENE(blitted_out_and_saved),
        SCENE(blitted_out_and_copied_back),
        SCENE(fresh_from_malloc),
        SCENE(read_by_stdio),
        SCENE(stored_as_short),
        SCENE(filled_by_a_blit),
        SCENE(drawn_unseen_and_shown),
        SCENE(drawn_unseen_and_copied),
        SCENE(drawn_unseen_and_blitted),
        SCENE(drawn_unseen_and_saved),
        SCENE(copied_and_copied_back_as_a_raster),
        SCENE(left_and_come_back_to),
        SCENE(cleared_with_its_block),
        SCENE(cleared_by_half_a_word),

        SCENE(everything_on_the_screen),
        SCENE(everything_on_a_page),
        SCENE(plot_in_each_mode),
        SCENE(palette_from_a_file),
        {0},
    };
    return play_on_pages(scenes, argc, argv);
}
