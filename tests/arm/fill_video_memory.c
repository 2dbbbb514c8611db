/* test_fill_video_memory [N...]: takes all of the first card's memory in blocks of 1 MiB, gives the
 * Nth ones back, says "full", and waits to be killed. */
#include "daemon/display/drm_buffer.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
#include <xf86drm.h>

enum { MOST_BLOCKS = 64, SIDE = 512 };

int main(int argc, char **argv)
{
    static struct dumb_buffer blocks[MOST_BLOCKS];
    int card = open("/dev/dri/card0", O_RDWR | O_CLOEXEC), count = 0;
    if (card < 0 || drmDropMaster(card) != 0) {
        perror("/dev/dri/card0");
        return EXIT_FAILURE;
    }
    while (count < MOST_BLOCKS && dumb_create(card, &blocks[count], SIDE, SIDE, 32))
        count++;
    for (int i = 1; i < argc; i++)
        dumb_destroy(card, &blocks[strtoul(argv[i], NULL, 10) % MOST_BLOCKS]);
    printf("full, with %d blocks\n", count);
    fflush(stdout);
    pause();
    return EXIT_SUCCESS;
}
