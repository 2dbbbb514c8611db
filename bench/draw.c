/* Runs one row against a daemon, and prints objects per second. It can also save the window,
 * in the form of the material. */
#include "base/basics.h"
#include "bench/clock.h"
#include "bench/rows.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static _Noreturn void give_up(const char *cause)
{
    fprintf(stderr, "bench_draw: %s\n", cause);
    exit(EXIT_FAILURE);
}

static void finish(struct linea *linea)
{
    if (linea_sync(linea) < 0)
        give_up(linea_error(linea));
}

static double measure(struct linea *linea, const struct row *row, long repetitions)
{
    linea_clear(linea);
    linea_set(linea, LINEA_XMAXCL, WINDOW - 1); /* X clips to its window too */
    linea_set(linea, LINEA_YMAXCL, WINDOW - 1);
    linea_set(linea, LINEA_CLIP, 1);
    if (row->prepare)
        row->prepare(linea, row);
    finish(linea);
    double start = seconds_now();
    for (long number = 0; number < repetitions; number++)
        row->repeat(linea, row, number);
    finish(linea);
    return (double)repetitions * row->objects / (seconds_now() - start);
}

static const struct row *find_row(const char *name)
{
    const struct row *const lists[] = {shape_rows, raster_rows};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        for (const struct row *row = lists[i]; row->name; row++)
            if (strcmp(row->name, name) == 0)
                return row;
    give_up("no such row");
}

static void save_window(struct linea *linea, const char *path)
{
    static uint8_t rgb[WINDOW * WINDOW][3];
    FILE *file = fopen(path, "wb");
    if (!file || linea_read_rgb(linea, 0, 0, WINDOW, WINDOW, *rgb) < 0)
        give_up("cannot save the window");
    for (size_t i = 0; i < COUNT_OF(rgb); i++)
        fputc(rgb[i][0] != 255, file);
    fclose(file);
}

int main(int argc, char **argv)
{
    if (argc != 4 && argc != 5)
        give_up("usage: bench_draw SOCKET ROW REPETITIONS [RESULT] <MATERIAL");
    const struct row *row = find_row(argv[2]);
    if (fread(material, 1, sizeof material, stdin) % sizeof material)
        give_up("the material is cut short");
    char error[LINEA_ERROR_SIZE];
    struct linea *linea = linea_connect(argv[1], error);
    if (!linea)
        give_up(error);
    printf("%.0f/sec, %d to a repetition\n", measure(linea, row, strtol(argv[3], NULL, 10)),
           row->objects);
    if (argc == 5)
        save_window(linea, argv[4]);
    linea_close(linea);
    return EXIT_SUCCESS;
}
