#include "client/formats/pictures/profile.h"
#include "client/formats/pictures/readers.h"
#include "client/formats/pictures/scale.h"

#include <png.h>
#include <string.h>

struct decoder {
    struct file file;
    png_structp png;
    png_infop info;
    struct scaler *scaler;
    struct problem *problem;
};

static const char too_soon[] = "the file ends too soon";

static void on_error(png_structp png, png_const_charp text)
{
    problem_set(png_get_error_ptr(png), "the PNG is %s: %s",
                text == too_soon ? "cut short" : "damaged or too large", text);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp text)
{
    (void)png, (void)text;
}

static void read_bytes(png_structp png, png_bytep bytes, size_t length)
{
    struct file *rest = png_get_io_ptr(png);
    if (length > rest->size)
        png_error(png, too_soon);
    memcpy(bytes, rest->bytes, length);
    rest->bytes += length;
    rest->size -= length;
}

static void read_palette(png_structp png, png_infop info, struct image *image)
{
    png_colorp colours;
    png_bytep alphas;
    int count = 0;
    png_get_PLTE(png, info, &colours, &count);
    for (int i = 0; i < count; i++)
        image->picture.palette[i] =
            (uint32_t)(colours[i].red << 16 | colours[i].green << 8 | colours[i].blue);
    if (png_get_tRNS(png, info, &alphas, &count, NULL))
        for (int i = 0; i < count; i++)
            image->clearness[i] = 255 - alphas[i];
}

/* Of size 0 if there is none. */
static struct file find_chunk(struct file file, const char *type)
{
    enum { SIGNATURE = 8, CHUNK_TYPE = 4, CHUNK_DATA = 8, CHUNK_OVERHEAD = 12 };
    for (size_t at = SIGNATURE; at + CHUNK_OVERHEAD <= file.size;) {
        size_t length = min_size(get32(file.bytes + at), file.size - at - CHUNK_OVERHEAD);
        if (file_has_mark(file, at + CHUNK_TYPE, type, 4))
            return (struct file){file.bytes + at + CHUNK_DATA, length};
        at += CHUNK_OVERHEAD + length;
    }
    return (struct file){file.bytes, 0};
}

static bool read_whole(struct decoder *decoder, struct size size, int planes, struct image *image)
{
    if (!image_allocate(image, size.width, size.height, planes, decoder->problem))
        return false;
    size_t pitch = (size_t)size.width * (planes ? 1 : 4);
    for (int pass = png_set_interlace_handling(decoder->png); pass; pass--)
        for (size_t y = 0; y < (size_t)size.height; y++)
            png_read_row(decoder->png, image->picture.pixels + y * pitch, NULL);
    return true;
}

static bool read_true_colour(struct decoder *decoder, struct size size, struct room room,
                             struct image *image)
{
    png_structp png = decoder->png;
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, 255, PNG_FILLER_AFTER);
    if (png_get_interlace_type(png, decoder->info) != PNG_INTERLACE_NONE)
        return read_whole(decoder, size, 0, image) && image_scale(image, room, decoder->problem);
    decoder->scaler = scaler_new(size, scaling_for(size, image, room), image, decoder->problem);
    for (int y = 0; decoder->scaler && y < size.height; y++) {
        png_read_row(png, scaler_row(decoder->scaler), NULL);
        scaler_add(decoder->scaler);
    }
    return decoder->scaler;
}

static bool read_pixels(struct decoder *decoder, struct room room, struct image *image)
{
    png_structp png = decoder->png;
    png_infop info = decoder->info;
    struct size size = {(int)png_get_image_width(png, info), (int)png_get_image_height(png, info)};
    if (png_get_color_type(png, info) != PNG_COLOR_TYPE_PALETTE)
        return read_true_colour(decoder, size, room, image);
    read_palette(png, info, image);
    png_set_packing(png);
    return read_whole(decoder, size, png_get_bit_depth(png, info), image);
}

static void correct_colours(const struct decoder *decoder, struct image *image)
{
    png_charp name;
    png_bytep profile;
    png_uint_32 size;
    int compression;
    if (png_get_iCCP(decoder->png, decoder->info, &name, &compression, &profile, &size))
        profile_apply(profile, size, image);
    else if (find_chunk(decoder->file, "iCCP").size && !find_chunk(decoder->file, "sRGB").size)
        profile_warn(image); /* libpng has thrown it out */
}

static bool read_image(struct decoder *decoder, struct room room, struct image *image)
{
    if (setjmp(png_jmpbuf(decoder->png)))
        return false;
    png_read_info(decoder->png, decoder->info);
    /* This chunk may follow the pixels, but scaling them needs the orientation first. */
    struct file exif = find_chunk(decoder->file, "eXIf");
    exif_read(exif.bytes, exif.size, image);
    if (!read_pixels(decoder, room, image))
        return false;
    png_read_end(decoder->png, decoder->info);
    correct_colours(decoder, image);
    return true;
}

static bool decode(struct file file, struct room room, struct image *image, struct problem *problem)
{
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, problem, on_error, on_warning);
    struct decoder decoder = {file, png, png_create_info_struct(png), .problem = problem};
    struct file unread = file;
    png_set_read_fn(png, &unread, read_bytes);
    bool decoded =
        decoder.info ? read_image(&decoder, room, image) : refuse(problem, "out of memory");
    scaler_free(decoder.scaler);
    png_destroy_read_struct(&decoder.png, &decoder.info, NULL);
    return decoded;
}

static enum likeness likeness(struct file file)
{
    return file_has_mark(file, 0, "\x89PNG", 4) ? CERTAIN : UNLIKE;
}

const struct picture_format png_format = {"png", likeness, decode};
