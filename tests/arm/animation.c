/* test_animation MS: animates as an ST program does, and takes so long over each frame. A whole
 * frame has two blocks, one at the top and one at the bottom, in the same place across. After each
 * 10 frames it prints how many milliseconds they took. */
#include <linea/client.h>

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { SIDE = 16, PLACES = 19, BOTTOM = 200 - SIDE, FRAMES_PER_REPORT = 10 };
enum { STEPS_PER_LOOK = 5000 }; /* at the clock, which is slow to emulate */

static double now_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static int draw_frame(struct linea *linea, int x, double length_ms)
{
    double end = now_ms() + length_ms;
    linea_clear(linea);
    linea_rect(linea, x, 0, x + SIDE - 1, SIDE - 1);
    linea_sync(linea);
    while (now_ms() < end)
        for (volatile int step = 0; step < STEPS_PER_LOOK; step++)
            continue;
    linea_rect(linea, x, BOTTOM, x + SIDE - 1, BOTTOM + SIDE - 1);
    return linea_vsync(linea);
}

int main(int argc, char **argv)
{
    char error[LINEA_ERROR_SIZE] = "usage: test_animation MS";
    struct linea *linea = argc == 2 ? linea_connect(NULL, error) : NULL;
    double reported = now_ms();
    for (int frame = 1; linea; frame++) {
        if (draw_frame(linea, frame % PLACES * SIDE, strtod(argv[1], NULL)) < 0)
            break;
        if (frame % FRAMES_PER_REPORT == 0) {
            printf("%.0f\n", now_ms() - reported);
            fflush(stdout);
            reported = now_ms();
        }
    }
    fprintf(stderr, "%s\n", linea ? linea_error(linea) : error);
    return EXIT_FAILURE;
}
