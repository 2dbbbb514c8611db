/* Telling the picture formats apart, and the steps that follow every reader. */
#include "client/formats/pictures/pictures.h"
#include "client/formats/pictures/readers.h"
#include "client/formats/pictures/scale.h"
#include "protocol/quota.h"

#include <string.h>

static const struct picture_format *const formats[] = {
    &png_format,       &jpeg_format, &tiff_format,  &pixbuf_format,
    &neochrome_format, &gem_format,  &degas_format, &packed_degas_format};

/* 0 if the guess is too weak to act on. */
static int score(const struct picture_format *format, struct file file)
{
    enum likeness likeness = format->likeness(file);
    if (likeness != UNLIKE && name_has_extension(file.name, format->extension))
        return 2 * (int)likeness + 1;
    enum likeness enough = *name_extension(file.name) ? CERTAIN : PLAUSIBLE;
    return likeness >= enough ? 2 * (int)likeness : 0;
}

static const struct picture_format *choose_format(struct file file)
{
    const struct picture_format *best = NULL;
    int best_score = 0;
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        int this_score = score(formats[i], file);
        if (this_score > best_score) {
            best_score = this_score;
            best = formats[i];
        }
    }
    return best;
}

static bool refuse_unknown(struct file file, struct problem *problem)
{
    static const struct {
        const char *mark, *kind;
    } foreign[] = {{"FORM", "an IFF"},        {"RIFF", "a video or sound"}, {"%PDF", "a PDF"},
                   {"ICE!", "an ICE-packed"}, {"Ice!", "an ICE-packed"},    {"\x1f\x8b", "a gzip"},
                   {"PK\3\4", "a ZIP"},       {"<", "an HTML or XML"},      {"P7\n", "a PAM"}};
    enum { SHORTEST_HEADER = 16 };
    const char *known = "DEGAS, NEOchrome, GEM IMG, PNG, JPEG, GIF, BMP, TIFF, PNM, WebP, HEIC, "
                        "AVIF or SVG";
    if (!file.size)
        return refuse(problem, "the file is empty");
    for (size_t i = 0; i < COUNT_OF(foreign); i++)
        if (file_has_mark(file, 0, foreign[i].mark, strlen(foreign[i].mark)))
            return refuse(problem, "unknown format: this looks like %s file, not a %s picture",
                          foreign[i].kind, known);
    if (has_size_of_headerless_screen(file))
        return refuse(problem,
                      "unknown format: by its %zu bytes this may be an ST screen with no header, "
                      "which tells neither its mode nor its colours",
                      file.size);
    return refuse(problem, "unknown format%s: this is not a %s picture",
                  file.size < SHORTEST_HEADER ? ", or cut short" : "", known);
}

static bool keeps_its_palette(const struct image *image, struct room room)
{
    return room.fit == FIT_SHRINK &&
           max_int(image->picture.width, image->picture.height) <= LIMIT_SCREEN_SIDE;
}

bool image_decode(struct file file, struct room room, struct image *image, struct problem *problem)
{
    const struct picture_format *format = choose_format(file);
    *image = (struct image){0};
    if (!format)
        return refuse_unknown(file, problem);
    bool decoded = format->decode(file, room, image, problem);
    if (decoded && image->picture.planes && !keeps_its_palette(image, room))
        decoded = image_scale(image, room, problem);
    decoded = decoded && image_turn_upright(image, problem);
    decoded = decoded && (!room.needs_palette || image_quantise(image, problem));
    if (!decoded)
        image_free(image);
    return decoded;
}
