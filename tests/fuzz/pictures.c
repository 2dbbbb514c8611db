/* Every picture reader. The first byte picks the file's name, and the room. */
#include "client/formats/pictures/pictures.h"
#include "client/formats/pictures/containers.h"
#include "protocol/mode.h"
#include "tests/fuzz/fuzz.h"

#include <zlib.h>

enum { PNG_SIGNATURE = 8, CHUNK_OVERHEAD = 12 };

/* Else libpng would turn away nearly every change. */
static void mend_png_sums(uint8_t *file, size_t size)
{
    if (size < PNG_SIGNATURE || memcmp(file, "\x89PNG", 4) != 0)
        return;
    for (size_t at = PNG_SIGNATURE, length; size - at >= CHUNK_OVERHEAD;
         at += CHUNK_OVERHEAD + length) {
        if ((length = get32(file + at)) > size - at - CHUNK_OVERHEAD)
            return;
        put32(file + at + 8 + length, (uint32_t)crc32(0, file + at + 4, (unsigned)length + 4));
    }
}

static void check(const struct image *image, struct room room)
{
    const struct linea_picture *picture = &image->picture;
    struct problem problem;
    require(mode_check((struct mode){picture->width, picture->height, max_int(picture->planes, 1)},
                       &problem),
            "a decoded picture fits a mode");
    require(picture->planes ||
                (picture->width <= room.size.width && picture->height <= room.size.height),
            "a scaled picture fits its room");
    require(room.fit != FIT_COVER ||
                (picture->width == room.size.width && picture->height == room.size.height),
            "a cover fills its room");
    uint8_t last[4];
    image_rgba(image, image_pixel_count(image) - 1, last);
}

/* Stands in for gdk-pixbuf's loaders, which have fuzzers of their own, so that ours spends its time
 * on what this project reads of their files. */
static void read_container(const struct container *container, struct file file)
{
    struct image image = {0};
    struct problem problem;
    if (!image_allocate(&image, 1, 1, 0, &problem))
        return;
    if (container->is_whole)
        container->is_whole(file);
    if (container->read_details)
        container->read_details(file, &image);
    if (container->correct_colours)
        container->correct_colours(file, &image);
    image_free(&image);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const names[] = {"a",     "a.pi1", "a.PC2", "a.neo",
                                        "a.img", "a.png", "a.art", "a.pi3"};
    static const enum fit fits[] = {FIT_SHRINK, FIT_CONTAIN, FIT_COVER};
    uint8_t *bytes = size > 1 ? malloc(size - 1) : NULL;
    if (!bytes)
        return -1;
    mend_png_sums(memcpy(bytes, data + 1, size - 1), size - 1);
    struct file file = {bytes, size - 1, names[data[0] % COUNT_OF(names)]};
    struct room room = {{1 + data[0] / 2, 64}, fits[data[0] % COUNT_OF(fits)], data[0] % 5 == 0};
    const struct container *container = container_of(file);
    struct image image;
    struct problem problem;
    if (container) {
        read_container(container, file);
    } else if (image_decode(file, room, &image, &problem)) {
        check(&image, room);
        image_free(&image);
    } else {
        require_clear_refusal(&problem);
    }
    free(bytes);
    return 0;
}
