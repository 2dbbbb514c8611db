/* Programs that give back a page's memory, or move it. Each leaves pixel 0 set, and no other. */
#include "tests/programs/pages.h"

#include <stdlib.h>
#include <sys/mman.h>

static void store_sevens(char *block)
{
    for (int i = 0; i < SIZE; i++)
        block[i] = 7;
}

static void show_and_fill(void *screen)
{
    show(screen);
    filled_rect(0, 0, 639, 399);
}

static void freed_and_used_again(void)
{
    char *block = Malloc(SIZE);
    show_and_fill(block);
    free(block);
    block = malloc(SIZE);
    store_sevens(block);
    Setscreen(first, first, 2);
    for (int i = 0; i < SIZE; i++)
        if (block[i] != 7)
            exit(3);
    free(block);
    put_pixel(0, 0, 1);
}

static void go_back_to_the_first(void)
{
    Vsync();
    show(first);
    put_pixel(0, 0, 1);
}

static char *mapped_at(void *place)
{
    return mmap(place, SIZE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
}

static void unmapped_and_used_again(void)
{
    char *block = mapped_at(NULL);
    show_and_fill(block);
    munmap(block, SIZE);
    store_sevens(mapped_at(block));
    go_back_to_the_first();
}

static void moved_by_realloc_and_used_again(void)
{
    char *block = malloc(SIZE), *in_the_way = malloc(SIZE);
    show_and_fill(block);
    char *moved = realloc(block, (size_t)SIZE * 100);
    if (!moved || moved[0] != (char)0xff || moved[SIZE - 1] != (char)0xff)
        exit(3);
    char *next = malloc(SIZE);
    store_sevens(next);
    go_back_to_the_first();
    free(next);
    free(moved);
    free(in_the_way);
}

static void moved_by_realloc_and_shown(void)
{
    char *block = malloc(SIZE);
    show(block);
    put_pixel(0, 0, 1);
    char *moved = realloc(block, (size_t)SIZE * 100);
    if (!moved)
        exit(3);
    show(first);
    show(moved);
    show(memcpy(page, moved, SIZE));
    free(moved);
}

static void read_and_moved_by_realloc(void)
{
    char *block = malloc(SIZE), *in_the_way = malloc(SIZE);
    Fread(file_with(picture, SIZE), SIZE, block);
    char *moved = realloc(block, (size_t)SIZE * 100);
    blit_word(moved, first, 0);
    free(moved);
    free(in_the_way);
}

static void cut_by_realloc_and_used_again(void)
{
    char *block = malloc(SIZE), *in_the_way = malloc(SIZE);
    show_and_fill(block);
    char *cut = realloc(block, 16), *next = malloc(SIZE / 2);
    go_back_to_the_first();
    free(next);
    free(cut);
    free(in_the_way);
}

static void shrunk_by_realloc(void)
{
    char *block = malloc((size_t)SIZE * 2);
    show(block);
    char *shrunk = realloc(block, SIZE);
    if (!shrunk)
        exit(3);
    if (shrunk != Physbase())
        show(shrunk);
    put_pixel(0, 0, 1);
    show(first);
    show(memcpy(page, shrunk, SIZE));
    free(shrunk);
}

/* As is memory that has gone by a way that the library does not notice. */
static void made_unreadable(void)
{
    char *block = mapped_at(NULL);
    show_and_fill(block);
    mprotect(block, SIZE, PROT_NONE);
    go_back_to_the_first();
}

int main(int argc, char **argv)
{
    static const struct scene scenes[] = {
        SCENE(freed_and_used_again),
        SCENE(unmapped_and_used_again),
        SCENE(moved_by_realloc_and_used_again),
        SCENE(moved_by_realloc_and_shown),
        SCENE(read_and_moved_by_realloc),
        SCENE(cut_by_realloc_and_used_again),
        SCENE(shrunk_by_realloc),
        SCENE(made_unreadable),
        {0},
    };
    return play_on_pages(scenes, argc, argv);
}
