/* Every picture reader. The first byte picks the file's name, and the size of the display. */
#include "client/formats/image.h"
#include "tests/fuzz/fuzz.h"

#include <zlib.h>

enum { PNG_SIGNATURE = 8, CHUNK_OVERHEAD = 12, WORTH_MATCHING = 1 << 12 };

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

static void use(struct image *image)
{
    static uint8_t paper[16 * 16];
    const struct linea_picture *picture = &image->picture;
    struct problem problem;
    require(mode_check((struct mode){picture->width, picture->height, max_int(picture->planes, 1)},
                       &problem),
            "a decoded picture fits a mode");
    uint8_t last[4];
    image_rgba(image, (size_t)picture->width * (size_t)picture->height - 1, last);
    if (picture->width * picture->height <= WORTH_MATCHING)
        image_match(image, &(struct linea_picture){16, 16, 2, {0xffffff, 0xff0000}, paper}, -3, 5,
                    &problem);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const names[] = {"a",     "a.pi1", "a.PC2", "a.neo",
                                        "a.img", "a.png", "a.jpg", "a.pi3"};
    uint8_t *file = size > 1 ? malloc(size - 1) : NULL;
    if (!file)
        return -1;
    mend_png_sums(memcpy(file, data + 1, size - 1), size - 1);
    struct size room = {1 + data[0] / 2, 64};
    struct image image;
    struct problem problem;
    if (image_decode((struct file){file, size - 1, names[data[0] % COUNT_OF(names)]}, room, &image,
                     &problem)) {
        use(&image);
        image_free(&image);
    } else {
        require_clear_refusal(&problem);
    }
    free(file);
    return 0;
}
