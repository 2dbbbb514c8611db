#include "client/purec/stand_in.h"

#include "base/log.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* Programs take a second screen from just below the first. */
enum { ROOM_BELOW = 1 << 17, SMALLEST_PAGE = 4096 };

static uint8_t *memory;
static bool kernel_tells_touches; /* a sandbox may call all pages resident */

/* Comparing contents would miss a loop that writes zeros. */
static bool has_resident_page(size_t length)
{
    static unsigned char pages[STAND_IN_BYTES / SMALLEST_PAGE];
    size_t page_size = (size_t)getpagesize();
    if (mincore(memory, length, pages) < 0)
        return true;
    for (size_t i = 0; i * page_size < length; i++)
        if (pages[i] & 1)
            return true;
    return false;
}

static void map(void)
{
    uint8_t *area = mmap(NULL, ROOM_BELOW + STAND_IN_BYTES, PROT_READ | PROT_WRITE,
                         MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (area == MAP_FAILED) {
        log_line("there are no addresses left for the screen");
        exit(EXIT_FAILURE);
    }
    madvise(area, ROOM_BELOW + STAND_IN_BYTES, MADV_NOHUGEPAGE);
    memory = area + ROOM_BELOW;
    kernel_tells_touches = !has_resident_page(1);
}

uint8_t *stand_in(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, map);
    return memory;
}

bool stand_in_was_touched(size_t length)
{
    const uint8_t *bytes = stand_in();
    if (kernel_tells_touches)
        return has_resident_page(length);
    return length && (bytes[0] || memcmp(bytes, bytes + 1, length - 1) != 0);
}

void stand_in_wipe(size_t length)
{
    madvise(stand_in(), length, MADV_DONTNEED);
}
