/* Programs that do what has no effect here. Each is to be warned of. */
#include "tests/programs/pages.h"

static void store_bytes_and_show_them(void)
{
    static _Alignas(256) unsigned char other[SIZE];
    page[0] = other[1] = 0x80;
    show(page);
    show(other);
}

static void write_through_physbase(void)
{
    for (int i = 0; i < 3; i++, Vsync())
        ((char *)Physbase())[i * 9999] = -1;
}

static void clear_by_a_loop(void)
{
    filled_rect(0, 0, 639, 399);
    ((volatile long *)Logbase())[99] = 0;
}

static void write_and_then_copy(void)
{
    *(char *)first = -1;
    memset((char *)first + ROW, 0, ROW);
}

static void write_to_a_page(void)
{
    Setscreen(page, first, KEEP);
    put_pixel(0, 0, 1);
    *(short *)Logbase() = 0;
    show(first);
}

static void write_to_a_page_and_draw(void)
{
    show(page);
    page[0] = 1;
    horizontal_line(0, 0, 15);
}

static void write_cell_count(void)
{
    Vdiesc->v_cel_mx = 39;
    Vsync();
    Vdiesc->v_cel_mx = 19;
}

static void write_console_font(void)
{
    Vdiesc->v_fnt_ad = Fonts->font[1]->fnt_dta;
}

static void write_after_many_refusals(void)
{
    set_wrt_mode(9);
    for (int i = 0; i < 20; i++)
        draw_line(0, 0, 9, 0);
    Vsync();
    Vdiesc->v_rez_hz = 9;
}

static void use_missing_hardware(void)
{
    for (int i = 0; i < 2; i++) {
        Dosound("");
        Bconout(3, 0x90);
        Kbshift(0);
    }
}

int main(int argc, char **argv)
{
    static const struct scene scenes[] = {
        SCENE(store_bytes_and_show_them),
        SCENE(write_through_physbase),
        SCENE(clear_by_a_loop),
        SCENE(write_and_then_copy),
        SCENE(write_to_a_page),
        SCENE(write_to_a_page_and_draw),
        SCENE(write_cell_count),
        SCENE(write_console_font),
        SCENE(write_after_many_refusals),
        SCENE(use_missing_hardware),
        {0},
    };
    return play_on_pages(scenes, argc, argv);
}
