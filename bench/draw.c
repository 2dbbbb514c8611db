/* Runs one row against a daemon, and prints objects per second. */
#include "bench/clock.h"
#include "bench/rows.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void finish(struct linea *linea)
{
    if (linea_sync(linea) == 0)
        return;
    fprintf(stderr, "bench_draw: %s\n", linea_error(linea));
    exit(EXIT_FAILURE);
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

int main(int argc, char **argv)
{
    const struct row *row = rows;
    while (argc == 4 && row->name && strcmp(row->name, argv[2]) != 0)
        row++;
    if (argc != 4 || !row->name) {
        fputs("usage: bench_draw SOCKET ROW REPETITIONS\nrows:", stderr);
        for (row = rows; row->name; row++)
            fprintf(stderr, " %s", row->name);
        fputc('\n', stderr);
        return EXIT_FAILURE;
    }
    char error[LINEA_ERROR_SIZE];
    struct linea *linea = linea_connect(argv[1], error);
    if (!linea) {
        fprintf(stderr, "bench_draw: %s\n", error);
        return EXIT_FAILURE;
    }
    printf("%.0f/sec, %d to a repetition\n", measure(linea, row, strtol(argv[3], NULL, 10)),
           row->objects);
    linea_close(linea);
    return EXIT_SUCCESS;
}
