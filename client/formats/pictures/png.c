#include "client/formats/image.h"

#include <png.h>
#include <string.h>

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

static bool read_image(png_structp png, png_infop info, struct image *image,
                       struct problem *problem)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    png_read_info(png, info);
    bool indexed = png_get_color_type(png, info) == PNG_COLOR_TYPE_PALETTE;
    if (!image_allocate(image, png_get_image_width(png, info), png_get_image_height(png, info),
                        indexed ? png_get_bit_depth(png, info) : 0, problem))
        return false;
    if (indexed) {
        read_palette(png, info, image);
        png_set_packing(png);
    } else {
        png_set_expand(png);
        png_set_scale_16(png);
        png_set_gray_to_rgb(png);
        png_set_add_alpha(png, 255, PNG_FILLER_AFTER);
    }
    size_t pitch = (size_t)image->picture.width * (indexed ? 1 : 4);
    for (int pass = png_set_interlace_handling(png); pass; pass--)
        for (size_t y = 0; y < (size_t)image->picture.height; y++)
            png_read_row(png, image->picture.pixels + y * pitch, NULL);
    png_read_end(png, info);
    png_bytep exif;
    png_uint_32 exif_size;
    if (png_get_eXIf_1(png, info, &exif_size, &exif))
        image->orientation = exif_orientation(exif, exif_size);
    return true;
}

static bool decode(struct file file, struct size room, struct image *image, struct problem *problem)
{
    (void)room;
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, problem, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    png_set_read_fn(png, &file, read_bytes);
    bool decoded = info ? read_image(png, info, image, problem) : refuse(problem, "out of memory");
    png_destroy_read_struct(&png, &info, NULL);
    return decoded;
}

static enum likeness likeness(struct file file)
{
    return file.size >= 4 && memcmp(file.bytes, "\x89PNG", 4) == 0 ? ALL_FITS : UNLIKE;
}

const struct picture_format png_format = {"png", likeness, decode};
