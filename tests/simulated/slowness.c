/* On the test's clock the daemon's work takes no time. With $LINEA_TEST_STEP_US, each piece of it
 * takes that long, a piece being what the daemon does between two looks at uv_hrtime(). */
#include <stdint.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

__attribute__((visibility("default"))) uint64_t uv_hrtime(void);

uint64_t uv_hrtime(void)
{
    const char *step = getenv("LINEA_TEST_STEP_US");
    struct timespec now;
    if (step)
        usleep((useconds_t)strtoul(step, NULL, 10));
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}
