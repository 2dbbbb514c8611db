/* For the programs of test_purec_pages.py. They run in high resolution. */
#pragma once

#include "tests/programs/scenes.h"

#include <linea.h>
#include <tos.h>

enum { SIZE = 32000, ROW = 80, KEEP = -1 };

static _Alignas(256) unsigned char page[SIZE];
static const unsigned char picture[SIZE] = {0x80};
static void *first;

static inline void show(void *screen)
{
    Setscreen(screen, screen, KEEP);
}

static inline void blit_word(void *from, void *to, int to_y)
{
    bit_blt(&(BITBLT){16, 1, 1, 0, 0, {3}, 0, 0, from, 2, ROW, 2, 0, to_y, to, 2, ROW, 2});
}

static inline int file_with(const void *bytes, long length)
{
    int handle = (int)Fcreate("picture", 0);
    Fwrite(handle, length, bytes);
    Fseek(0, handle, 0);
    return handle;
}

static inline int play_on_pages(const struct scene *scenes, int argc, char **argv)
{
    first = Physbase();
    linea_init();
    return play_scene(scenes, argc, argv);
}
