/* Random drawing requests against a per-pixel reference. */
#include "tests/unit/drawing/cases.h"

enum { REQUESTS_PER_SEED = 12 };

static void repeat(void (*one_case)(void))
{
    rig_open();
    for (int i = 0; i < REQUESTS_PER_SEED; i++) {
        random_state();
        one_case();
    }
    rig_close();
}

#define FAMILIES(F)     \
    F(pixels, 100)      \
    F(lines, 200)       \
    F(boxes, 150)       \
    F(circles, 60)      \
    F(polygons, 200)    \
    F(seed_fill, 80)    \
    F(sprites, 100)     \
    F(bitblt, 400)      \
    F(copy_raster, 200) \
    F(copy, 200)        \
    F(image, 100)       \
    F(textblt, 400)     \
    F(text, 200)        \
    F(console, 100)

#define AS_TRIAL(name, seeds)    \
    static void try_##name(void) \
    {                            \
        repeat(case_##name);     \
    }
FAMILIES(AS_TRIAL)

#define AS_FAMILY(name, seeds) {#name, try_##name, seeds},

int main(int argc, char **argv)
{
    static const struct family families[] = {FAMILIES(AS_FAMILY)};
    return run_trials(argc, argv, families, COUNT_OF(families));
}
