/* Telling formats apart, and what their decoders share. */
#include "client/formats/image.h"

#include "protocol/quota.h"

#include <fnmatch.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const struct picture_format *const formats[] = {
    &png_format, &jpeg_format, &neochrome_format, &gem_format, &degas_format, &packed_degas_format};

bool name_has_extension(const char *name, const char *extension)
{
    const char *dot = strrchr(name, '.');
    return dot && fnmatch(extension, dot + 1, FNM_CASEFOLD) == 0;
}

bool name_is_of_picture(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (name_has_extension(name, formats[i]->extension))
            return true;
    return false;
}

bool image_allocate(struct image *image, int64_t width, int64_t height, int planes,
                    struct problem *problem)
{
    if (width < 1 || height < 1 || width > LIMIT_IMAGE_SIDE || height > LIMIT_IMAGE_SIDE ||
        width * height > LIMIT_IMAGE_PIXELS)
        return refuse(problem,
                      "a picture of %" PRId64 "x%" PRId64
                      " is too large or empty: the limit is %d million "
                      "pixels, and %d each way",
                      width, height, LIMIT_IMAGE_PIXELS / 1000000, LIMIT_IMAGE_SIDE);
    struct linea_picture *picture = &image->picture;
    picture->width = (int)width;
    picture->height = (int)height;
    picture->planes = planes;
    picture->pixels = calloc((size_t)(width * height), planes ? 1 : 4);
    return picture->pixels || refuse(problem, "out of memory");
}

void image_free(struct image *image)
{
    free(image->picture.pixels);
    *image = (struct image){0};
}

/* One word with an STE bit makes them all the STE's, so that its shades stay evenly spaced. */
void image_set_st_palette(struct image *image, const uint8_t *words, int count)
{
    enum { UNUSED = 0xffff };
    bool ste = false;
    for (int i = 0; i < count; i++)
        ste |= (get16(words + 2 * i) & STE_BITS) && get16(words + 2 * i) != UNUSED;
    for (int i = 0; i < count; i++)
        image->picture.palette[i] = colour_from_st(get16(words + 2 * i), ste);
}

void image_rgba(const struct image *image, size_t index, uint8_t rgba[4])
{
    const struct linea_picture *picture = &image->picture;
    if (!picture->planes) {
        memcpy(rgba, picture->pixels + 4 * index, 4);
        return;
    }
    put_rgb(rgba, picture->palette[picture->pixels[index]]);
    rgba[3] = 255 - image->clearness[picture->pixels[index]];
}

static bool refuse_foreign(struct file file, struct problem *problem)
{
    static const struct {
        const char *mark, *kind;
    } foreign[] = {{"GIF8", "a GIF"},         {"RIFF", "a WebP or other RIFF"},
                   {"BM", "a BMP"},           {"FORM", "an IFF"},
                   {"%PDF", "a PDF"},         {"ICE!", "an ICE-packed"},
                   {"Ice!", "an ICE-packed"}, {"\x1f\x8b", "a gzip"},
                   {"PK\3\4", "a ZIP"},       {"<", "an HTML, SVG or other XML"}};
    enum { SHORTEST_HEADER = 16 };
    const char *known = "DEGAS, NEOchrome, GEM IMG, PNG or JPEG";
    if (!file.size)
        return refuse(problem, "the file is empty");
    for (size_t i = 0; i < COUNT_OF(foreign); i++)
        if (file.size >= 4 && memcmp(file.bytes, foreign[i].mark, strlen(foreign[i].mark)) == 0)
            return refuse(problem, "unknown format: this looks like %s file, not a %s picture",
                          foreign[i].kind, known);
    return refuse(problem, "unknown format%s: this is not a %s picture",
                  file.size < SHORTEST_HEADER ? ", or cut short" : "", known);
}

bool image_decode(struct file file, struct size room, struct image *image, struct problem *problem)
{
    const struct picture_format *best = NULL;
    int best_score = 0;
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        int score = (int)formats[i]->likeness(file);
        score += score && name_has_extension(file.name, formats[i]->extension);
        if (score > best_score) {
            best_score = score;
            best = formats[i];
        }
    }
    *image = (struct image){0};
    if (!best)
        return refuse_foreign(file, problem);
    const struct linea_picture *picture = &image->picture;
    bool decoded = best->decode(file, room, image, problem) && image_turn_upright(image, problem);
    if (decoded &&
        (!picture->planes || max_int(picture->width, picture->height) > LIMIT_SCREEN_SIDE))
        decoded = image_reduce(image, room, problem);
    if (!decoded)
        image_free(image);
    return decoded;
}
